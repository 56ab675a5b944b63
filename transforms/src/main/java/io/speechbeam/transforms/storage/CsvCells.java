package io.speechbeam.transforms.storage;

/** Keeps users' text from running as a formula when a spreadsheet opens a CSV file. */
public final class CsvCells {
  private CsvCells() {}

  /** Returns the text, after an apostrophe if it starts like a formula or with an apostrophe. */
  public static String text(String value) {
    String start = value.stripLeading();
    boolean risky =
        !start.isEmpty()
            && ("=+-@'".indexOf(start.charAt(0)) >= 0 || "\t\r\n".indexOf(value.charAt(0)) >= 0);
    return risky ? "'" + value : value;
  }
}
