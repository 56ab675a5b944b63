package io.speechbeam.infra.speed;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The real speech of the benchmarks: Debian's Asterisk prompts in five languages. */
final class Corpus {
  static final Path FOLDER = Path.of("/usr/share/asterisk/sounds");

  private Corpus() {}

  static List<Path> prompts() throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER)) {
      return files.filter(file -> file.toString().endsWith(".wav")).sorted().toList();
    }
  }

  /** Returns this much speech, from prompts spread evenly over all speakers, joined end to end. */
  static short[] speech(int seconds) throws IOException {
    List<Path> prompts = prompts();
    short[] pcm = new short[seconds * Codec.SAMPLE_RATE];
    Frame frame = new Frame();
    int length = 0;
    // The stride is a prime, so it visits every prompt once before any again.
    for (long turn = 0; length < pcm.length; turn++) {
      try (Input input = Input.of(prompts.get((int) (turn * 1009 % prompts.size())))) {
        FrameReader reader =
            Formats.builtIn().open(input, ReadOptions.defaults()).streams().get(0).read();
        while (length < pcm.length && reader.read(frame)) {
          int count = Math.min(frame.size(), pcm.length - length);
          System.arraycopy(frame.values(), 0, pcm, length, count);
          length += count;
        }
      }
    }
    return pcm;
  }
}
