package io.speechbeam.pipelines.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.format.Output;
import io.speechbeam.pipelines.Main;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.quality.internal.KeptAudio;
import io.speechbeam.transforms.quality.internal.SampleStore;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;

/** A command that has run, and files for one to read. */
record Run(int status, String out, String err) {
  static Run of(Object... words) {
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    System.setErr(new PrintStream(err, true, UTF_8));
    try {
      int status = Main.run(Stream.of(words).map(String::valueOf).toArray(String[]::new));
      return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
    }
  }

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
