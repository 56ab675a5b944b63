package io.speechbeam.pipelines.stream;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.speechbeam.codec.format.Input;
import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.records.DeadLetterFiles;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What {@code inspect} shows of dead letters. */
public final class DeadLetterListing {
  /** Where a sink folder has its dead letters by default. */
  static final String IN_SINK = Storage.JOB_FOLDER + "/dead-letters";

  /** The schema's name is among the first things in an Avro file. */
  private static final int HEAD_BYTES = 256;

  private final PrintStream out;
  private final @Nullable JsonGenerator json;
  private final Map<String, Long> reasons = new TreeMap<>();

  private DeadLetterListing(PrintStream out, boolean asJson) throws IOException {
    this.out = out;
    this.json = asJson ? new JsonFactory().createGenerator(out).useDefaultPrettyPrinter() : null;
  }

  /** Lists an open file if it holds dead letters, and returns whether it does. */
  public static boolean printFile(Input input, boolean asJson, PrintStream out) throws IOException {
    if (!holdsLetters(input)) {
      return false;
    }
    DeadLetterListing listing = new DeadLetterListing(out, asJson);
    listing.start(input.name());
    listing.add(input);
    listing.end(input.name());
    return true;
  }

  /**
   * Lists the dead letters of a sink folder, or in a folder of them, and returns true; or returns
   * false, having printed nothing, if the location is neither.
   */
  public static boolean printFolder(String location, boolean asJson, PrintStream out)
      throws IOException {
    Storage storage = Storage.of(location);
    boolean remote = Storage.isRemote(location);
    if (remote ? storage.stat(location) != null : !Files.isDirectory(Storage.path(location))) {
      return false;
    }
    List<String> files = avroFiles(Storage.child(location, IN_SINK));
    if (files.isEmpty()) {
      files = avroFiles(location);
      if (files.isEmpty()
          && (remote
              || !Files.isDirectory(Storage.path(Storage.child(location, Storage.JOB_FOLDER))))) {
        return false;
      } else if (!files.isEmpty() && !holdsLetters(files.get(0))) {
        files = List.of();
      }
    }
    DeadLetterListing listing = new DeadLetterListing(out, asJson);
    listing.start(location);
    for (String file : files) {
      try (Input input = Storage.input(file)) {
        listing.add(input);
      }
    }
    listing.end(location);
    return true;
  }

  /** Returns a letter as one line. */
  static String line(DeadLetter letter) {
    return Console.printable(
        letter.getReason() + ": " + DeadLetterFn.subject(letter) + ": " + letter.getDetail());
  }

  private static List<String> avroFiles(String folder) throws IOException {
    return Storage.of(folder).list(folder, name -> false).stream()
        .filter(file -> file.name().endsWith(".avro") && !file.name().contains("/"))
        .map(StoredFile::location)
        .sorted()
        .toList();
  }

  private static boolean holdsLetters(String file) throws IOException {
    try (Input input = Storage.input(file)) {
      return holdsLetters(input);
    }
  }

  private static boolean holdsLetters(Input input) throws IOException {
    byte[] head = input.peek(HEAD_BYTES);
    return AvroFormats.isAvro(head) && new String(head, ISO_8859_1).contains("\"DeadLetter\"");
  }

  private void start(String location) throws IOException {
    if (json != null) {
      json.writeStartObject();
      json.writeStringField("file", location);
      json.writeStringField("format", "dead-letters");
      json.writeArrayFieldStart("dead_letters");
    }
  }

  private void add(Input input) throws IOException {
    List<DeadLetter> letters = new ArrayList<>();
    DeadLetterFiles.read(input, letters::add);
    for (DeadLetter letter : letters) {
      reasons.merge(letter.getReason(), 1L, Long::sum);
      if (json == null) {
        out.println(line(letter));
        continue;
      }
      json.writeStartObject();
      json.writeStringField("reason", letter.getReason());
      json.writeStringField("detail", letter.getDetail());
      json.writeStringField("stream", letter.getStreamId());
      json.writeObjectField("position", letter.getPosition());
      json.writeStringField("origin", letter.getOrigin());
      json.writeNumberField("payload_bytes", letter.getPayload().remaining());
      json.writeEndObject();
    }
    input.warnings().list().forEach(warning -> Console.warning(input.name(), warning));
  }

  private void end(String location) throws IOException {
    if (json != null) {
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
      json.flush();
      return;
    }
    List<String> counts = new ArrayList<>();
    reasons.forEach((reason, count) -> counts.add(count + " " + reason));
    String summary = counts.isEmpty() ? "none" : String.join(", ", counts);
    out.println(Console.printable("dead letters in " + location + ": " + summary));
  }
}
