package io.speechbeam.pipelines.study;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.format.Output;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.quality.internal.KeptAudio;
import io.speechbeam.transforms.quality.internal.SampleStore;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Files for a command to read. */
final class Recordings {
  private Recordings() {}

  static Path wav(Path file, short[] samples) throws IOException {
    Files.createDirectories(file.getParent());
    try (SampleStore store = new SampleStore();
        SeekableByteChannel channel =
            Files.newByteChannel(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      store.append(samples, 0, samples.length);
      KeptAudio.writeWav(store.from(0), samples.length, Output.of(channel));
    }
    return file;
  }

  static Path coded(Path file, short[] samples, String format) throws IOException {
    EncoderSettings settings = EncoderSettings.defaults();
    return Files.write(
        file, InMemory.write(Signals.encode(samples, Codec.PCM, settings), format, settings));
  }
}
