package io.speechbeam.pipelines.cli;

import java.util.Locale;

/** Lengths of time for people. */
public final class Durations {
  private Durations() {}

  /** Returns {@code 4:05} or {@code 1:04:05}. */
  public static String clock(double seconds) {
    long whole = Math.round(seconds);
    return whole < 3600
        ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
        : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }

  /** Returns seconds, minutes or hours, whichever reads best, with the unit. */
  public static String words(double seconds) {
    if (seconds < 120) {
      return String.format(Locale.ROOT, "%.1f s", seconds);
    }
    return seconds < 3600
        ? String.format(Locale.ROOT, "%.1f min", seconds / 60)
        : String.format(Locale.ROOT, "%,.2f h", seconds / 3600);
  }
}
