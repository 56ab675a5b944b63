package io.speechbeam.transforms.fuzz;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.records.Chunks;
import io.speechbeam.transforms.records.MalformedRecordException;
import io.speechbeam.transforms.records.Messages;
import java.io.IOException;

/** Fuzzes Avro files and messages, which may be refused but never crash; see {@code infra/fuzz}. */
public final class AvroFuzzer {
  private AvroFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    isRead(data);
  }

  static boolean isRead(byte[] data) throws IOException {
    if (!AvroFormats.isAvro(data)) {
      try {
        Chunks.check(Messages.CHUNKS.decode(data));
        return true;
      } catch (MalformedRecordException refused) {
        return false;
      }
    }
    try (Input input = Input.of("fuzz.avro", data)) {
      Frame frame = new Frame();
      for (AudioStream stream :
          AvroFormats.withBuiltIn().open(input, ReadOptions.defaults()).streams()) {
        FrameReader frames = stream.read();
        while (frames.read(frame)) {
          frame.writeBits(new byte[Frame.MAX_BYTES], 0);
        }
      }
      return true;
    } catch (FormatException refused) {
      return false;
    }
  }
}
