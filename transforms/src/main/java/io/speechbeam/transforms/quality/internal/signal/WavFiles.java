package io.speechbeam.transforms.quality.internal.signal;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Output;
import java.io.IOException;

/** Writes signals as 16-bit WAV files. */
public final class WavFiles {
  private WavFiles() {}

  /** Writes a whole signal at its own rate, and flushes the output. */
  public static void write(Signal signal, Output output) throws IOException {
    Codec codec = signal.rate() == Codec.SAMPLE_RATE ? Codec.PCM : Codec.PCM_WB;
    FrameWriter writer = Formats.builtIn().named("wav").create(output, "");
    Frame frame = new Frame();
    for (long at = 0; at < signal.length(); at += frame.size()) {
      frame.set(
          codec, FrameType.SPEECH, (int) Math.min(codec.frameSamples(), signal.length() - at));
      signal.read(at, frame.values(), frame.size());
      writer.write(frame);
    }
    writer.finish();
    output.flush();
  }
}
