package io.speechbeam.transforms.stream;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.ChunkReader;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The order of the files that a {@code stream} job writes. Their names sort in the order of
 * writing, except in release 0.1.0: it told the files of one window and shard apart by a digest
 * alone.
 */
final class WindowOrder {
  private static final Pattern NAME =
      Pattern.compile("(?s)((?:.*/)?[0-9]{8}T[0-9]{6}Z-[0-9]+-(?:w[0-9]+-)?)[0-9a-f]{16}\\.avro");

  private WindowOrder() {}

  /** Returns a window file's name up to its digest, and null for any other file. */
  static @Nullable String place(String name) {
    Matcher parts = NAME.matcher(name);
    return parts.matches() ? parts.group(1) : null;
  }

  /** Orders files of one place by where their streams start in them. */
  static List<StoredFile> sort(List<StoredFile> files, FolderReader.Opener opener)
      throws IOException {
    List<Starts> rest = new ArrayList<>();
    for (StoredFile file : files) {
      rest.add(new Starts(file, firstPositions(file, opener)));
    }
    List<StoredFile> sorted = new ArrayList<>();
    while (!rest.isEmpty()) {
      Starts next =
          rest.stream()
              .filter(file -> rest.stream().noneMatch(other -> other.precedes(file)))
              .findFirst()
              .orElse(rest.get(0));
      rest.remove(next);
      sorted.add(next.file);
    }
    return sorted;
  }

  private static Map<String, Long> firstPositions(StoredFile file, FolderReader.Opener opener)
      throws IOException {
    Map<String, Long> positions = new HashMap<>();
    try (Input input = opener.open(file.location())) {
      ChunkReader reader = ChunkReader.open(input);
      for (FrameChunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
        positions.merge(chunk.getStreamId(), chunk.getPosition(), Math::min);
      }
    } catch (FormatException e) {
      // Bad content is reported when the file's turn comes.
      if (Faults.isUnreadable(e)) {
        throw e;
      }
    }
    return positions;
  }

  private record Starts(StoredFile file, Map<String, Long> positions) {
    boolean precedes(Starts other) {
      return positions.entrySet().stream()
          .anyMatch(own -> own.getValue() < other.positions.getOrDefault(own.getKey(), -1L));
    }
  }
}
