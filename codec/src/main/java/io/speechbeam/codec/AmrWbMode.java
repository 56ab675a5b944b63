package io.speechbeam.codec;

/** The nine bit rates of AMR-WB. */
public enum AmrWbMode {
  /** 6.60 kbit/s. */
  MR660(0, "6.60"),
  /** 8.85 kbit/s. */
  MR885(1, "8.85"),
  /** 12.65 kbit/s. */
  MR1265(2, "12.65"),
  /** 14.25 kbit/s. */
  MR1425(3, "14.25"),
  /** 15.85 kbit/s. */
  MR1585(4, "15.85"),
  /** 18.25 kbit/s. */
  MR1825(5, "18.25"),
  /** 19.85 kbit/s. */
  MR1985(6, "19.85"),
  /** 23.05 kbit/s. */
  MR2305(7, "23.05"),
  /** 23.85 kbit/s. */
  MR2385(8, "23.85");

  private static final AmrWbMode[] BY_INDEX = values();

  private final int index;
  private final String label;

  AmrWbMode(int index, String label) {
    this.index = index;
    this.label = label;
  }

  /**
   * Returns the mode with this {@link #index}.
   *
   * @throws IllegalArgumentException unless the index is 0 to 8
   */
  public static AmrWbMode ofIndex(int index) {
    if (index < 0 || index >= BY_INDEX.length) {
      throw new IllegalArgumentException("AMR-WB modes are numbered 0 to 8, not " + index);
    }
    return BY_INDEX[index];
  }

  /**
   * Returns the mode written as a rate ({@code 6.6}, {@code 6.60}, {@code 6,6}) or as a name
   * ({@code MR660}, in either letter case).
   *
   * @throws IllegalArgumentException if there is none
   */
  public static AmrWbMode parse(String text) {
    for (AmrWbMode mode : BY_INDEX) {
      if (Rates.names(text, mode.label, mode.name())) {
        return mode;
      }
    }
    throw new IllegalArgumentException(
        "'"
            + text
            + "' is not an AMR-WB mode; the modes are 6.60, 8.85, 12.65, 14.25, 15.85, 18.25,"
            + " 19.85, 23.05 and 23.85");
  }

  /** Returns the frame type index of TS 26.201, from 0 for 6.60 to 8 for 23.85. */
  public int index() {
    return index;
  }

  /** Returns the rate in kbit/s as the standard writes it, such as {@code 6.60}. */
  public String label() {
    return label;
  }
}
