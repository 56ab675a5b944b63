package io.speechbeam.testing;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Conversion;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.format.Target;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Reads and writes files held as bytes. */
public final class InMemory {
  private InMemory() {}

  public static List<Frame> frames(AudioStream stream) throws IOException {
    List<Frame> frames = new ArrayList<>();
    FrameReader reader = stream.read();
    for (Frame frame = new Frame(); reader.read(frame); ) {
      frames.add(frame.copy());
    }
    return frames;
  }

  /** Returns the frames of the first stream. */
  public static List<Frame> read(Input input, ReadOptions options) throws IOException {
    return frames(Formats.builtIn().open(input, options).streams().get(0));
  }

  public static List<Frame> read(byte[] file, String format) throws IOException {
    return read(Input.of("test", file), ReadOptions.defaults().withFormat(format));
  }

  /** Returns the file as it is written to a pipe. */
  public static byte[] write(List<Frame> frames, String format, EncoderSettings settings)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Target target = Target.of(Formats.builtIn().named(format), settings);
    Conversion conversion = new Conversion(target, Output.of(bytes), "test");
    for (Frame frame : frames) {
      conversion.write(frame);
    }
    conversion.finish();
    return bytes.toByteArray();
  }

  public static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }
}
