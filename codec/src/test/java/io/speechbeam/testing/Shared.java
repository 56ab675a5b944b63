package io.speechbeam.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The reference material beside the checkout. Without it a test is skipped, or fails in CI. */
public final class Shared {
  private Shared() {}

  public static Path path(String relative) {
    Path path = Path.of(System.getProperty("speechbeam.shared", "../shared"), relative).normalize();
    if (Boolean.getBoolean("speechbeam.shared.required") && !Files.exists(path)) {
      throw new AssertionError(path + " is required and missing");
    }
    assumeTrue(Files.exists(path), path + " is absent");
    return path;
  }

  /** Returns the rows of a tab-separated file, by column name. */
  public static List<Map<String, String>> table(String relative) throws IOException {
    List<String> lines = Files.readAllLines(path(relative));
    String[] columns = lines.get(0).split("\t", -1);
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t", -1);
      Map<String, String> row = new LinkedHashMap<>();
      for (int i = 0; i < columns.length; i++) {
        row.put(columns[i], cells[i]);
      }
      rows.add(row);
    }
    return rows;
  }
}
