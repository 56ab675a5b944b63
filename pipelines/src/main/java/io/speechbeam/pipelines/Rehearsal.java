package io.speechbeam.pipelines;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/**
 * Runs the common commands once on a second of noise. The launcher records the classes that they
 * load in a class-data cache, from which later runs start faster.
 */
final class Rehearsal {
  private static final List<String> FORMATS =
      List.of("amr", "efr", "hr", "gsm", "alaw", "g722", "g729", "awb", "3gp", "avro");

  private Rehearsal() {}

  /** Rehearses the commands with or without an engine in an empty folder; returns their status. */
  static int run(boolean engine, Path folder) throws IOException {
    System.setProperty("speechbeam.vector", "true");
    byte[] noise = new byte[16_000];
    new Random(0).nextBytes(noise);
    String raw = Files.write(folder.resolve("a.s16le"), noise).toString();
    String wav = folder.resolve("a.wav").toString();
    int status = Main.run("convert", raw, wav);
    if (engine) {
      String out = folder.resolve("out").toString();
      status |= Main.run("transcode", wav, "--output", out, "--to", "amr", "--dtx");
    } else {
      for (String format : FORMATS) {
        String coded = folder.resolve("a." + format).toString();
        status |= Main.run("convert", wav, coded) | Main.run("convert", coded, raw);
      }
      status |= Main.run("inspect", wav) | Main.run("inspect", wav, "--json");
    }
    return status;
  }
}
