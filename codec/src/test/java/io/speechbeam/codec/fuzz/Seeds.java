package io.speechbeam.codec.fuzz;

import static io.speechbeam.codec.fixtures.Blobs.hex;
import static io.speechbeam.codec.fixtures.Blobs.join;
import static io.speechbeam.codec.fixtures.Blobs.noise;
import static io.speechbeam.codec.fixtures.Blobs.text;
import static io.speechbeam.codec.fixtures.Blobs.words;
import static io.speechbeam.codec.fixtures.RandomFrames.amrFile;
import static io.speechbeam.codec.fixtures.RandomFrames.amrWithPauses;
import static io.speechbeam.codec.fixtures.RandomFrames.speech;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.fixtures.Captures;
import io.speechbeam.codec.fixtures.ContainerSeeds;
import io.speechbeam.codec.fixtures.Movies;
import io.speechbeam.codec.fixtures.Movies.Trait;
import io.speechbeam.codec.fixtures.RandomFrames;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Small readable files of every kind, from which mutation tests and fuzzers start. */
public final class Seeds {
  private static final List<Frame> AMR = amrWithPauses(1, 40);

  private Seeds() {}

  /** Writes the seeds of the target {@code arguments[0]} to the folder {@code arguments[1]}. */
  public static void main(String[] arguments) throws IOException {
    List<byte[]> seeds = of(Target.valueOf(arguments[0].toUpperCase(Locale.ROOT)));
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(Path.of(arguments[1], "seed-" + i), seeds.get(i));
    }
  }

  static List<byte[]> of(Target target) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String name : target == Target.DETECTION ? List.<String>of() : target.names) {
      for (byte[] file : files(name)) {
        seeds.add(target.testCase(name, file));
      }
      for (byte[] file : ContainerSeeds.of(name)) {
        seeds.add(target.testCase(name, file));
      }
    }
    if (target == Target.DETECTION) {
      for (String format :
          List.of(
              "wav", "au", "sphere", "amr", "3gp", "pcap", "rtpdump", "rtpproxy", "gsm", "hr")) {
        byte[] file = files(format).get(0);
        boolean headerless = format.equals("gsm") || format.equals("hr");
        seeds.add(target.testCase(headerless ? format : "bin", file));
        if (!format.equals("hr")) {
          seeds.add(target.testCase(headerless ? "gsm.gz" : "gz", gzip(file)));
        }
      }
    }
    return seeds;
  }

  private static List<byte[]> files(String format) throws IOException {
    return switch (format) {
      case "wav" -> wavFiles();
      case "au" -> auFiles();
      case "sphere" -> List.of(written(format, 2), sphere("pcm", 2, "10"), sphere("ulaw", 1, "1"));
      case "s16le", "s16be", "alaw", "ulaw" -> List.of(written(format, 2));
      case "amr" -> amrFiles();
      case "3gp" -> movies();
      case "pcap" -> CaptureSeeds.captures();
      case "rtpdump" -> CaptureSeeds.streams().stream().map(Captures::rtpdump).toList();
      case "rtpproxy" -> CaptureSeeds.proxyRecordings();
      case "g726-16", "g726-24", "g726-32be", "g726-40be", "vox" -> List.of(noise(8, 300));
      case "g722", "g729", "g729-cod" -> List.of(encoded(format));
      default ->
          List.of(written(format, format.contains("-cod") || format.contains("-dec") ? 9 : 30));
    };
  }

  private static byte[] written(String format, int frames) throws IOException {
    Codec codec = Formats.builtIn().named(format).codec();
    return RandomFrames.file(speech(2, codec, frames), format);
  }

  private static byte[] encoded(String format) throws IOException {
    List<Frame> pcm = Signals.linear(Signals.speech(2, 12), Codec.PCM);
    return InMemory.write(pcm, format, EncoderSettings.defaults());
  }

  private static List<byte[]> wavFiles() throws IOException {
    byte[] data = chunk("data", noise(3, 480));
    byte[] list = chunk("LIST", text("INFOodd"));
    byte[] guid = hex("1600 1800 03000000 01000000 00001000 800000aa 00389b71");
    byte[] ds64 = chunk("ds64", little(600, 0, 480, 0, 240, 0, 0));
    byte[] rifx =
        join(text("fmt "), words(16, 0x10001, 8000, 16_000, 0x20010), text("data"), words(64));
    return List.of(
        written("wav", 2),
        written("wav-alaw", 2),
        written("wav-gsm", 6),
        riff("RIFF", chunk("fmt ", format(1, 2, 16_000, 8)), list, data, list),
        riff("RIFF", chunk("fmt ", format(3, 1, 8000, 32)), chunk("fact", little(120)), data),
        riff("RIFF", chunk("fmt ", format(3, 3, 44_100, 64)), data),
        riff("RIFF", data, chunk("fmt ", format(7, 2, 8000, 8))),
        riff("RIFF", chunk("fmt ", join(format(0xFFFE, 2, 8000, 24), guid)), data),
        riff(
            "RF64",
            ds64,
            chunk("fmt ", format(1, 1, 8000, 16)),
            text("data"),
            words(-1),
            noise(4, 480)),
        join(text("RIFX"), words(100), text("WAVE"), rifx, noise(5, 64)));
  }

  private static List<byte[]> auFiles() throws IOException {
    List<byte[]> files = new ArrayList<>(List.of(written("au", 2)));
    for (int encoding : new int[] {1, 2, 4, 5, 6, 7, 27}) {
      int rate = encoding % 2 == 0 ? 11_025 : 8000;
      files.add(join(text(".snd"), words(28, 480, encoding, rate, 2, 0), noise(encoding, 480)));
    }
    return files;
  }

  private static byte[] sphere(String coding, int bytes, String order) {
    String header =
        "NIST_1A\n   1024\nsample_count -i 100\nchannel_count -i 2\nsample_rate -r 16000.0\n"
            + "sample_n_bytes -i %d\nsample_coding -s%d %s\nsample_byte_format -s%d %s\nend_head\n"
                .formatted(bytes, coding.length(), coding, order.length(), order);
    return join(text("%-1024s".formatted(header)), noise(6, 200 * bytes));
  }

  private static List<byte[]> amrFiles() {
    List<Frame> steady = speech(7, Codec.AMR, 40);
    return List.of(
        amrFile(AMR),
        join(amrFile(steady), Arrays.copyOf(text("TAG"), 128)),
        join(amrFile(AMR), amrFile(AMR)),
        RandomFrames.multichannelAmrFile(List.of(AMR, steady)));
  }

  private static List<byte[]> movies() throws IOException {
    return List.of(
        RandomFrames.file(AMR, "3gp"),
        written("3gp", 10),
        Movies.indexed(Movies.samples(AMR, 4), Trait.VIDEO, Trait.INDEX_LAST, Trait.SECOND_TRACK),
        Movies.indexed(Movies.samples(AMR, 2), Trait.WIDE, Trait.COMPACT_SIZES),
        Movies.fragmented(Movies.samples(AMR, 3)),
        join(Movies.FILE_TYPE, words(0), text("mdat"), RandomFrames.stored(AMR)));
  }

  private static byte[] format(int tag, int channels, int rate, int bits) {
    int block = channels * bits / 8;
    return little(channels << 16 | tag, rate, rate * block, bits << 16 | block);
  }

  private static byte[] riff(String magic, byte[]... chunks) {
    return chunk(magic, join(text("WAVE"), join(chunks)));
  }

  private static byte[] chunk(String id, byte[] body) {
    return join(text(id), little(body.length), body, new byte[body.length % 2]);
  }

  private static byte[] little(int... values) {
    return words(Arrays.stream(values).map(Integer::reverseBytes).toArray());
  }

  private static final class StoringGzip extends GZIPOutputStream {
    StoringGzip(OutputStream target) throws IOException {
      super(target);
      def.setLevel(Deflater.NO_COMPRESSION);
    }
  }

  private static byte[] gzip(byte[] file) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // The first member is stored as it is, so that mutations reach the content.
    try (OutputStream stored = new StoringGzip(bytes)) {
      stored.write(file, 0, file.length / 2);
    }
    try (OutputStream zipped = new GZIPOutputStream(bytes)) {
      zipped.write(file, file.length / 2, file.length - file.length / 2);
    }
    return bytes.toByteArray();
  }
}
