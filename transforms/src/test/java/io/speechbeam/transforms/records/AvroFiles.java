package io.speechbeam.transforms.records;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.Conversion;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.format.Recording;
import io.speechbeam.codec.format.Target;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.testing.InMemory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;

/** Avro files held as bytes. */
public final class AvroFiles {
  private AvroFiles() {}

  public static byte[] write(List<Frame> frames, String format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Target target = Target.of(AvroFormats.withBuiltIn().named(format), EncoderSettings.defaults());
    Conversion conversion = new Conversion(target, Output.of(bytes), "call");
    for (Frame frame : frames) {
      conversion.write(frame);
    }
    conversion.finish();
    return bytes.toByteArray();
  }

  public static byte[] of(List<FrameChunk> chunks) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ChunkWriter writer = ChunkWriter.of(bytes);
    for (FrameChunk chunk : chunks) {
      writer.write(chunk);
    }
    writer.finish();
    return bytes.toByteArray();
  }

  public static Recording open(Input input) throws IOException {
    return AvroFormats.withBuiltIn().open(input, ReadOptions.defaults());
  }

  /** Returns the frames of the first stream. */
  public static List<Frame> read(Input input) throws IOException {
    return InMemory.frames(open(input).streams().get(0));
  }
}
