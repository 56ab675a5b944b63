package io.speechbeam.pipelines.study;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Files for a command to read. */
final class Recordings {
  private Recordings() {}

  static Path wav(Path file, short[] samples) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(coded(file, samples, "wav")));
    // Written as to a pipe, it lacks its two sizes.
    bytes
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(4, bytes.limit() - 8)
        .putInt(40, bytes.limit() - 44);
    return Files.write(file, bytes.array());
  }

  /** Returns a sample in the first pause of synthetic speech, with 1,500 quiet ones either side. */
  static int middleOfAPause(short[] speech) {
    int quiet = 0;
    int at = 0;
    while (quiet < 3000) {
      quiet = Math.abs(speech[at++]) < 50 ? quiet + 1 : 0;
    }
    return at - 1500;
  }

  static Path coded(Path file, short[] samples, String format) throws IOException {
    Files.createDirectories(file.getParent());
    EncoderSettings settings = EncoderSettings.defaults();
    return Files.write(
        file, InMemory.write(Signals.encode(samples, Codec.PCM, settings), format, settings));
  }
}
