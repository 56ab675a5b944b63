package io.speechbeam.pipelines.stream;

import io.speechbeam.codec.format.Input;
import io.speechbeam.schemas.FrameKind;
import io.speechbeam.schemas.FrameMode;
import io.speechbeam.transforms.records.MalformedRecordException;
import io.speechbeam.transforms.records.Messages;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.StoredFile;
import io.speechbeam.transforms.storage.TextLines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import picocli.CommandLine.Option;

/** The option that names the schemas of producers that have their own. */
final class SchemaOptions {
  @Option(
      names = "--schema",
      paramLabel = "FILE",
      description =
          "The Avro schema (.avsc) of a producer whose chunks have more or other fields than ours,"
              + " or a folder of such files. Give it for each.")
  List<String> locations = new ArrayList<>();

  List<Schema> read() throws IOException {
    List<Schema> schemas = new ArrayList<>();
    for (String location : locations) {
      List<String> files =
          Storage.of(location).list(location, name -> true).stream()
              .filter(file -> file.name().matches("(?i)(.*/)?[^./][^/]*\\.avsc"))
              .map(StoredFile::location)
              .toList();
      for (String file : files.isEmpty() ? List.of(location) : files) {
        schemas.add(read(file));
      }
    }
    return schemas;
  }

  private static Schema read(String file) throws IOException {
    try (Input input = Storage.input(file)) {
      String json = String.join("\n", TextLines.read(input));
      if (json.isBlank()) {
        throw input.refusal("the schema file is empty");
      }
      try {
        Schema schema = parse(json);
        Messages.CHUNKS.withSchemas(List.of(schema));
        return schema;
      } catch (MalformedRecordException e) {
        throw input.refusal("not a schema of chunks: " + e.getMessage());
      } catch (RuntimeException e) {
        String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
        throw input.refusal(
            "not a valid Avro schema: " + reason.replaceFirst("^\\S+Exception: ", ""));
      }
    }
  }

  /** A schema may use our two enums by name, as those in our own source do. */
  private static Schema parse(String json) {
    try {
      return new Schema.Parser().parse(json);
    } catch (RuntimeException undefinedType) {
      return new Schema.Parser()
          .addTypes(List.of(FrameKind.getClassSchema(), FrameMode.getClassSchema()))
          .parse(json);
    }
  }
}
