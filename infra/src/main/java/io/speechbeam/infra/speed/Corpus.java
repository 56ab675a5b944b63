package io.speechbeam.infra.speed;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The real speech of the benchmarks: Debian's Asterisk prompts in five languages. */
final class Corpus {
  static final Path FOLDER = Path.of("/usr/share/asterisk/sounds");

  private Corpus() {}

  static List<Path> prompts() throws IOException {
    return files(".wav");
  }

  private static List<Path> files(String extension) throws IOException {
    try (Stream<Path> files = Files.walk(FOLDER)) {
      List<Path> found =
          files.filter(file -> file.toString().endsWith(extension)).sorted().toList();
      if (found.isEmpty()) {
        throw new IOException(FOLDER + " has no " + extension + " files; see infra/benchmark");
      }
      return found;
    }
  }

  /** Returns this much wideband speech: the prompts that come as G.722, again and again. */
  static byte[] g722(int seconds) throws IOException {
    List<Path> prompts = files(".g722");
    ByteBuffer codes = ByteBuffer.allocate(8000 * seconds);
    for (int turn = 0; codes.hasRemaining(); turn++) {
      byte[] prompt = Files.readAllBytes(prompts.get(turn % prompts.size()));
      codes.put(prompt, 0, Math.min(prompt.length, codes.remaining()));
    }
    return codes.array();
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
