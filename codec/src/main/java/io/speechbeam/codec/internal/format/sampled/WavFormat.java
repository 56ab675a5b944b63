package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.adpcm.BlockDecoder;
import io.speechbeam.codec.internal.adpcm.ImaAdpcm;
import io.speechbeam.codec.internal.adpcm.MicrosoftAdpcm;
import io.speechbeam.codec.internal.format.CodecChoice;
import io.speechbeam.codec.internal.format.FormatFamily;
import io.speechbeam.codec.internal.format.frames.AmrBand;
import io.speechbeam.codec.internal.format.voip.VoipFormats;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The kinds of WAV. Each writes its own codec, and reads them all. */
record WavFormat(String name, Codec codec) implements InterleavedFormat, FormatFamily, CodecChoice {
  static final WavFormat PCM = new WavFormat("wav", Codec.PCM);
  static final WavFormat GSM = new WavFormat("wav-gsm", Codec.FR);
  static final List<WavFormat> ALL =
      List.of(
          PCM,
          new WavFormat("wav-alaw", Codec.ALAW),
          new WavFormat("wav-ulaw", Codec.ULAW),
          GSM,
          new WavFormat("wav-g722", Codec.G722),
          new WavFormat("wav-g729", Codec.G729));

  @Override
  public List<String> extensions() {
    return switch (codec) {
      case PCM -> List.of("wav", "wave", "rf64", "bwf");
      case FR -> List.of("wav", "wav49");
      default -> List.of("wav");
    };
  }

  @Override
  public @Nullable Format inCodec(Codec other) {
    return codec == Codec.PCM ? kind(other).orElse(null) : null;
  }

  @Override
  public boolean recognizes(byte[] head) {
    return WavChunks.startsWav(head);
  }

  @Override
  public Member openMember(Input input, ReadOptions options) throws IOException {
    WavChunks chunks = new WavChunks(input);
    WavEncoding encoding = chunks.readUpToData();
    Codec stored = encoding.codec();
    return new Member(kind(stored).orElse(PCM), streams(input, chunks, encoding, options));
  }

  @Override
  public FrameWriter create(Output output, String streamName, int channels) throws IOException {
    FrameWriter audio =
        switch (codec) {
          case FR -> new Wav49Writer(output);
          case G722 -> VoipFormats.g722().create(output, streamName);
          case G729 -> VoipFormats.g729().create(output, streamName);
          default -> new SampleWriter(output, ByteOrder.LITTLE_ENDIAN, channels);
        };
    return new WavWriter(output, new WavHeader(codec, channels), audio, WavWriter.LARGEST_RIFF);
  }

  private static Optional<WavFormat> kind(Codec codec) {
    return ALL.stream().filter(format -> format.codec == codec).findFirst();
  }

  private static List<AudioStream> streams(
      Input input, WavChunks chunks, WavEncoding encoding, ReadOptions options) throws IOException {
    int channels = encoding.channels();
    Codec codec = encoding.codec();
    return switch (codec) {
      case FR -> Wav49Reader.streams(input, chunks, encoding, options);
      case G722 ->
          CodedAudio.mono(
              VoipFormats.g722(),
              chunks.payload().asInput(),
              channels,
              encoding.g722Rate(),
              options);
      case G726_32 ->
          CodedAudio.mono(
              encoding.g726(input), chunks.payload().asInput(), channels, encoding.rate(), options);
      case G729 -> CodedAudio.g729(chunks.payload().asInput(), channels, options);
      case AMR, AMR_WB -> {
        AmrBand band = codec == Codec.AMR ? AmrBand.NARROW : AmrBand.WIDE;
        yield CodedAudio.amr(chunks.payload().asInput(), band, channels, options);
      }
      default ->
          switch (encoding.tag()) {
            case WavEncoding.IMA_ADPCM ->
                AdpcmSamples.streams(
                    chunks.payload(), encoding, "IMA ADPCM", new ImaAdpcm(), options);
            case WavEncoding.MS_ADPCM -> {
              BlockDecoder decoder = new MicrosoftAdpcm(encoding.coefficients());
              yield AdpcmSamples.streams(
                  chunks.payload(), encoding, "Microsoft ADPCM", decoder, options);
            }
            default -> encoding.layout(input).streams(chunks.payload(), options);
          };
    };
  }
}
