package io.speechbeam.transforms.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.speechbeam.codec.format.Input;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.storage.Digests;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.io.function.IOConsumer;

/** Version 1 of the manifest: {@code ledger.jsonl}, and the journals of a killed run. Only read. */
final class OldLedger {
  static final String FILE = "ledger.jsonl";
  static final String JOURNALS = "journal";

  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .visibility(PropertyAccessor.ALL, Visibility.NONE)
          .visibility(PropertyAccessor.FIELD, Visibility.ANY)
          .serializationInclusion(JsonInclude.Include.NON_EMPTY)
          .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private OldLedger() {}

  static String line(FileOutcome outcome) {
    try {
      return MAPPER.writeValueAsString(outcome);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives the rows of the ledger or a journal whose outputs have an extension. */
  static void read(StoredFile file, String extension, IOConsumer<FileOutcome> rows)
      throws IOException {
    try (Input input = Storage.input(file.location());
        BufferedReader lines = new BufferedReader(new InputStreamReader(input.asStream(), UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        FileOutcome row;
        try {
          row = line.startsWith("{") ? MAPPER.readValue(line, FileOutcome.class) : null;
        } catch (JsonProcessingException cutOffByACrash) {
          continue;
        }
        if (row != null && row.version > 1) {
          throw input.refusal("written by a later release (version " + row.version + ")");
        } else if (row != null
            && row.outputs.stream().allMatch(output -> output.file.endsWith(extension))) {
          // A journal is newer than the ledger, and both are older than any part.
          row.run = file.name().equals(FILE) ? 0 : 1;
          // An upload's time was not known to its writer, but is no later than that of its record.
          row.outputs.forEach(
              output ->
                  output.modified = output.modified == 0 ? -file.modified() : output.modified);
          rows.accept(row);
        }
      }
    }
  }

  /**
   * Returns the fingerprint that version 1 gave a file, or all the files of a shard in their order.
   */
  static String fingerprint(List<SourceFile> files, boolean shard) {
    StringBuilder all = new StringBuilder();
    files.forEach(
        file ->
            all.append(shard ? file.location() : "")
                .append(file.size())
                .append('@')
                .append(file.modified()));
    return shard ? Digests.brief(all.toString()) : all.toString();
  }
}
