package io.speechbeam.codec.internal.format.voip;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.adpcm.DialogicAdpcm;
import io.speechbeam.codec.internal.format.PcmFrames;
import io.speechbeam.codec.internal.resample.SampleSource;
import java.io.IOException;
import java.util.List;

/**
 * Dialogic ADPCM: two codes in a byte, the high half first. The file does not tell its rate, which
 * is mostly 6 or 8 kHz, so the options do.
 */
final class VoxFormat implements MonoFormat {
  @Override
  public String name() {
    return "vox";
  }

  @Override
  public Codec codec() {
    return Codec.PCM;
  }

  @Override
  public List<AudioStream> stream(Input input, ReadOptions options) throws IOException {
    int rate = PcmFrames.checkedRate(input, options.rate());
    AudioStream stream =
        new AudioStream(
            "",
            PcmFrames.codec(rate, options),
            "Dialogic ADPCM, " + rate + " Hz, mono",
            () -> new PcmFrames(new Samples(input), rate, options));
    return List.of(stream.withStoredRate(rate));
  }

  @Override
  public boolean isWritable() {
    return false;
  }

  @Override
  public FrameWriter create(Output output, String streamName) {
    throw new UnsupportedOperationException("vox can only be read");
  }

  private static final class Samples implements SampleSource {
    private final Input input;
    private final DialogicAdpcm decoder = new DialogicAdpcm();

    /** The byte whose low half is next, or -1. */
    private int begun = -1;

    Samples(Input input) {
      this.input = input;
    }

    @Override
    public int read(float[] target, int offset, int length) throws IOException {
      for (int n = 0; n < length; n++) {
        int code = begun;
        if (begun >= 0) {
          begun = -1;
        } else {
          begun = input.read();
          if (begun < 0) {
            return n;
          }
          code = begun >> 4;
        }
        target[offset + n] = decoder.decode(code);
      }
      return length;
    }
  }
}
