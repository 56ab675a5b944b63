package io.speechbeam.infra.speed;

import io.speechbeam.codec.AmrMode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Whole {@code convert} processes beside the C libraries. */
final class CodecRows {
  private static final String OPENCORE = "opencore-amr 12.2";

  private final Bench bench;
  private final Path speech;
  private final Path peer;

  CodecRows(Bench bench, int minutes) throws IOException, InterruptedException {
    this.bench = bench;
    this.speech = bench.writeSpeech("speech.s16le", 60 * minutes);
    this.peer = bench.file("peer");
    Path source = bench.root.resolve("infra/src/main/c/peer.c");
    Bench.time("cc", "-O2", "-o", peer, source, "-lopencore-amrnb", "-lgsm");
    Bench.time(bench.launcher, "--version");
  }

  /** The codecs at their usual rates; pinned, the JVM compiles on the core that it works on. */
  void codecs(boolean oneCore) throws IOException, InterruptedException {
    List<String> pin = oneCore ? List.of("taskset", "-c", "0") : List.of();
    String where = oneCore ? ", one core" : "";
    Bench.Run amrEncode =
        bench.reused(() -> Bench.time(pin, peer, "amr-encode", speech, fresh("p.amr"), 7, 0));
    Bench.Run amrDecode =
        bench.reused(
            () -> Bench.time(pin, peer, "amr-decode", bench.file("p.amr"), fresh("p.raw")));
    String[] names = {"AMR 12.2", "EFR", "HR"};
    String[] formats = {"amr", "efr", "hr"};
    double[][] targets =
        oneCore
            ? new double[][] {{1.5, 1.5}, {1.5, 1.5}, {0.6, 1}}
            : new double[][] {{3, 3}, {3, 3}, {1.2, 2}};
    for (int i = 0; i < formats.length; i++) {
      bench.compare(
          names[i] + " encode" + where,
          OPENCORE,
          targets[i][0],
          encode(pin, formats[i], List.of()),
          amrEncode);
      bench.compare(
          names[i] + " decode" + where,
          OPENCORE,
          targets[i][1],
          decode(pin, formats[i]),
          amrDecode);
    }
    if (!oneCore) {
      bench.compare(
          "GSM-FR encode",
          "libgsm",
          1,
          encode(pin, "gsm", List.of()),
          () -> Bench.time(peer, "gsm-encode", speech, fresh("p.gsm")));
      bench.compare(
          "GSM-FR decode",
          "libgsm",
          1,
          decode(pin, "gsm"),
          () -> Bench.time(peer, "gsm-decode", bench.file("p.gsm"), fresh("p.raw")));
    }
  }

  /** Encoding in AMR's other modes, and with DTX. */
  void modes() throws IOException, InterruptedException {
    for (AmrMode mode : AmrMode.values()) {
      for (int dtx = mode == AmrMode.MR122 ? 1 : 0; dtx < 2; dtx++) {
        List<String> options = new ArrayList<>(List.of("--mode", mode.label()));
        if (dtx == 1) {
          options.add("--dtx");
        }
        List<Integer> same = List.of(mode.index(), dtx);
        bench.compare(
            "AMR " + mode.label() + " encode" + (dtx == 1 ? ", DTX" : ""),
            "opencore-amr alike",
            2.5,
            encode(List.of(), "amr", options),
            () -> Bench.time(peer, "amr-encode", speech, fresh("p.amr"), same));
      }
    }
  }

  private Bench.Run encode(List<String> pin, String format, List<String> options) {
    return () -> Bench.time(pin, bench.launcher, "convert", speech, fresh("s." + format), options);
  }

  private Bench.Run decode(List<String> pin, String format) {
    return () ->
        Bench.time(pin, bench.launcher, "convert", bench.file("s." + format), fresh("s.s16le"));
  }

  /** Neither side is timed while it removes its last output. */
  private Path fresh(String name) throws IOException {
    Files.deleteIfExists(bench.file(name));
    return bench.file(name);
  }
}
