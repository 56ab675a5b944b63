package io.speechbeam.infra.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Folders of inputs and results, as maps from a path below the folder to the content. */
public final class Recordings {
  public static final String REPORT = "_speechbeam/report.csv";

  private Recordings() {}

  /** Returns a file of made-up speech, in a format that needs no header. */
  public static byte[] speech(long seed, int frames, Codec codec) throws IOException {
    EncoderSettings settings = EncoderSettings.defaults();
    return InMemory.write(
        Signals.encode(Signals.speech(seed, frames), codec, settings), codec.id(), settings);
  }

  public static Path write(Path folder, Map<String, byte[]> files) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.write(path, file.getValue());
    }
    return folder;
  }

  public static Map<String, byte[]> read(Path folder) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.filter(Files::isRegularFile).toList()) {
        files.put(folder.relativize(path).toString(), Files.readAllBytes(path));
      }
    }
    return files;
  }

  /** Returns the digests of a job's results, less the files that say where and when it ran. */
  public static Map<String, String> digests(Map<String, byte[]> files) {
    Map<String, String> digests = new TreeMap<>();
    files.forEach(
        (name, bytes) -> {
          if (!name.startsWith("_speechbeam/")) {
            digests.put(name, name.equals("report.html") ? "" : InMemory.sha256(bytes));
          }
        });
    return digests;
  }

  /** Returns the rows of a transcode's report, less each input's full location. */
  public static List<Map<String, String>> report(Map<String, byte[]> files) throws IOException {
    String text = new String(files.get(REPORT), UTF_8).replace("\uFEFF", "");
    List<Map<String, String>> rows = new ArrayList<>();
    for (CSVRecord record :
        CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(text))) {
      rows.add(record.toMap());
      rows.get(rows.size() - 1).remove("input");
    }
    return rows;
  }
}
