package io.speechbeam.infra.speed;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.infra.speed.Bench.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Whole {@code convert} processes beside the C libraries, each pinned to one core. */
final class CodecRows {
  private static final String OPENCORE = "opencore-amr 12.2";
  private static final List<String> FFMPEG = List.of("ffmpeg", "-nostdin", "-loglevel", "error");
  private static final int AMR_WB_12K65 = 2;

  private final Bench bench;
  private final Table table;
  private final int minutes;
  private final Path peer;
  private final Path speech;

  // AMR 12.2, whose peer also stands beside EFR and HR.
  private final Run opencoreEncode;
  private final Run opencoreDecode;

  CodecRows(Bench bench, Table table, int minutes) throws IOException, InterruptedException {
    this.bench = bench;
    this.table = table;
    this.minutes = minutes;
    this.peer = bench.file("peer");
    this.speech = bench.speech(minutes);
    Path amr = output("peer.amr");
    this.opencoreEncode = peer("amr-encode", speech, amr, minutes, AmrMode.MR122.index(), 0);
    this.opencoreDecode = peer("amr-decode", amr, output("peer.s16le"), minutes);
    Path source = bench.root.resolve("infra/src/main/c/peer.c");
    List<String> libraries =
        List.of("-lopencore-amrnb", "-lopencore-amrwb", "-lvo-amrwbenc", "-lbcg729", "-lgsm");
    Bench.time("cc", "-O2", "-o", peer, source, libraries);
    bench.prepare("convert");
  }

  /** AMR 12.2 itself, or a codec that has no fast library of its own. */
  void besideAmr(String name, String format) {
    Path coded = output("ours." + format);
    Run encode = ours(speech, coded, minutes);
    Run decode = decode(coded);
    table.addHourly(name + " encode", encode, OPENCORE, opencoreEncode);
    table.addHourly(name + " decode", decode, OPENCORE, opencoreDecode);
    table.addWhole(whole(name + " encode"), encode, OPENCORE, opencoreEncode);
    table.addWhole(whole(name + " decode"), decode, OPENCORE, opencoreDecode);
  }

  /** AMR's other modes, and DTX. These runs are shorter, and the peer needs no time to warm up. */
  void modes() throws IOException {
    int ourMinutes = Math.max(minutes / 3, 1);
    int peerMinutes = Math.max(minutes / 9, 1);
    Path out = output("mode.amr");
    for (AmrMode mode : AmrMode.values()) {
      for (int dtx = mode == AmrMode.MR122 ? 1 : 0; dtx < 2; dtx++) {
        List<String> option = dtx == 1 ? List.of("--dtx") : List.of();
        table.addHourly(
            "AMR " + mode.label() + (dtx == 1 ? " with DTX" : "") + " encode",
            ours(bench.speech(ourMinutes), out, ourMinutes, "--mode", mode.label(), option),
            "opencore-amr alike",
            peer("amr-encode", bench.speech(peerMinutes), out, peerMinutes, mode.index(), dtx));
      }
    }
  }

  void fullRate() {
    Path coded = output("ours.gsm");
    Run encode = peer("gsm-encode", speech, output("peer.gsm"), minutes);
    table.addHourly("GSM-FR encode", ours(speech, coded, minutes), "libgsm", encode);
    table.addHourly("GSM-FR decode", decode(coded), "libgsm", peerDecode("gsm-decode", coded));
  }

  void amrWideband() throws IOException, InterruptedException {
    Path coded = output("ours.awb");
    table.addWhole(
        whole("AMR-WB 12.65 encode"),
        ours(wideSpeech("wav"), coded, minutes, "--mode", "12.65"),
        "vo-amrwbenc",
        peer("amr-wb-encode", wideSpeech("s16le"), output("peer.awb"), minutes, AMR_WB_12K65, 0));
    Run decode = peerDecode("amr-wb-decode", coded);
    table.addWhole(whole("AMR-WB 12.65 decode"), decode(coded), "opencore-amrwb", decode);
  }

  void g729() {
    Path coded = output("ours.g729");
    Run encode = peer("g729-encode", speech, output("peer.g729"), minutes);
    table.addWhole(whole("G.729 encode"), ours(speech, coded, minutes), "bcg729", encode);
    table.addWhole(whole("G.729 decode"), decode(coded), "FFmpeg", ffmpeg("g729", coded, "s16le"));
  }

  void g722() throws IOException, InterruptedException {
    Path wide = wideSpeech("wav");
    Path coded = output("ours.g722");
    Run encode = ffmpeg("wav", wide, "g722");
    table.addWhole(whole("G.722 encode"), ours(wide, coded, minutes), "FFmpeg", encode);
    table.addWhole(whole("G.722 decode"), decode(coded), "FFmpeg", ffmpeg("g722", coded, "s16le"));
  }

  /** Speechbeam only reads these, so FFmpeg writes them. */
  void adpcm() throws IOException, InterruptedException {
    Path g726 = bench.file("speech.g726");
    Path ima = bench.file("ima.wav");
    List<Object> from = List.of(FFMPEG, "-f", "s16le", "-ar", 8000, "-i", speech);
    Bench.time(from, "-b:a", "32k", "-f", "g726le", g726, "-c:a", "adpcm_ima_wav", ima);
    Run decode = decode(g726, "--from", "g726-32");
    table.addWhole(whole("G.726 32 decode"), decode, "FFmpeg", ffmpeg("g726le", g726, "s16le"));
    table.addWhole(whole("IMA ADPCM decode"), decode(ima), "FFmpeg", ffmpeg("wav", ima, "s16le"));
  }

  /** Returns a file of 16 kHz speech, which is written on the first call. */
  private Path wideSpeech(String format) throws IOException, InterruptedException {
    Path file = bench.file("wide." + format);
    if (!Files.exists(file)) {
      Path coded = Files.write(bench.file("wide.g722"), Corpus.g722(60 * minutes));
      Bench.time(FFMPEG, "-f", "g722", "-i", coded, "-f", format, file);
    }
    return file;
  }

  private String whole(String work) {
    return work + ", whole process on " + minutes + " minutes";
  }

  private Path output(String name) {
    return bench.file("for-" + name).resolve(name);
  }

  private Run ours(Path in, Path out, int length, Object... options) {
    return () -> Bench.convert(out, length, bench.launcher, "convert", in, out, List.of(options));
  }

  private Run decode(Path in, Object... options) {
    return ours(in, output("ours.s16le"), minutes, options);
  }

  /** A C library has no warm-up, so its whole time gives its pace, and more exactly. */
  private Run peer(String work, Path in, Path out, int length, Object... options) {
    return () -> {
      double whole = Bench.convert(out, length, peer, work, in, out, List.of(options)).whole();
      return new Bench.Timing(whole, whole * 60 / length);
    };
  }

  private Run peerDecode(String work, Path in) {
    return peer(work, in, output("peer.s16le"), minutes);
  }

  private Run ffmpeg(String from, Path in, String to) {
    Path out = output("peer." + to);
    return () -> Bench.convert(out, minutes, FFMPEG, "-f", from, "-i", in, "-f", to, out);
  }
}
