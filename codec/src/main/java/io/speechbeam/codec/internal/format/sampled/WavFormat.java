package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.format.ChannelChoice;
import io.speechbeam.codec.internal.format.FormatFamily;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;

/** The kinds of WAV. Each writes its own codec, and reads them all. */
record WavFormat(String name, Codec codec) implements FormatFamily {
  static final WavFormat PCM = new WavFormat("wav", Codec.PCM);
  static final WavFormat ALAW = new WavFormat("wav-alaw", Codec.ALAW);
  static final WavFormat ULAW = new WavFormat("wav-ulaw", Codec.ULAW);
  static final WavFormat GSM = new WavFormat("wav-gsm", Codec.FR);

  @Override
  public List<String> extensions() {
    return switch (codec) {
      case PCM -> List.of("wav", "wave", "rf64", "bwf");
      case FR -> List.of("wav", "wav49");
      default -> List.of("wav");
    };
  }

  @Override
  public boolean recognizes(byte[] head) {
    return WavChunks.startsWav(head);
  }

  @Override
  public Member openMember(Input input, ReadOptions options) throws IOException {
    WavChunks chunks = new WavChunks(input);
    WavEncoding encoding = chunks.readUpToData();
    if (encoding.tag() == WavEncoding.GSM) {
      int rate = encoding.gsmRate(input);
      ChannelChoice.of(input, options, 1);
      return new Member(
          GSM, Wav49Reader.streams(chunks.payload(), chunks.samples(), rate, options));
    }
    SampleLayout layout = encoding.layout(input);
    Codec stored = layout.coding().codec();
    return new Member(
        stored == Codec.ALAW ? ALAW : stored == Codec.ULAW ? ULAW : PCM,
        layout.streams(chunks.payload(), options));
  }

  @Override
  public FrameWriter create(Output output, String streamName) throws IOException {
    return create(output, streamName, 1);
  }

  @Override
  public int maxChannels() {
    return codec == Codec.FR ? 1 : SampleLayout.MAX_KEPT_CHANNELS;
  }

  @Override
  public FrameWriter create(Output output, String streamName, int channels) throws IOException {
    FrameWriter audio =
        codec == Codec.FR
            ? new Wav49Writer(output)
            : new SampleWriter(output, ByteOrder.LITTLE_ENDIAN, channels);
    return new WavWriter(output, new WavHeader(codec, channels), audio, WavWriter.LARGEST_RIFF);
  }
}
