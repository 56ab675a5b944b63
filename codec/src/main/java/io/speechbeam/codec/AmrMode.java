package io.speechbeam.codec;

/** The eight bit rates of AMR-NB. */
public enum AmrMode {
  /** 4.75 kbit/s. */
  MR475(0, "4.75"),
  /** 5.15 kbit/s. */
  MR515(1, "5.15"),
  /** 5.90 kbit/s. */
  MR59(2, "5.90"),
  /** 6.70 kbit/s. */
  MR67(3, "6.70"),
  /** 7.40 kbit/s. */
  MR74(4, "7.40"),
  /** 7.95 kbit/s. */
  MR795(5, "7.95"),
  /** 10.2 kbit/s. */
  MR102(6, "10.2"),
  /** 12.2 kbit/s. */
  MR122(7, "12.2");

  private static final AmrMode[] BY_INDEX = values();

  private final int index;
  private final String label;

  AmrMode(int index, String label) {
    this.index = index;
    this.label = label;
  }

  /**
   * Returns the mode with this {@link #index}.
   *
   * @throws IllegalArgumentException unless the index is 0 to 7
   */
  public static AmrMode ofIndex(int index) {
    if (index < 0 || index >= BY_INDEX.length) {
      throw new IllegalArgumentException("AMR modes are numbered 0 to 7, not " + index);
    }
    return BY_INDEX[index];
  }

  /**
   * Returns the mode written as a rate ({@code 7.4}, {@code 7.40}, {@code 7,4}) or as a name
   * ({@code MR74}, in either letter case).
   *
   * @throws IllegalArgumentException if there is none
   */
  public static AmrMode parse(String text) {
    for (AmrMode mode : BY_INDEX) {
      if (Rates.names(text, mode.label, mode.name())) {
        return mode;
      }
    }
    throw new IllegalArgumentException(
        "'"
            + text
            + "' is not an AMR mode; the modes are 4.75, 5.15, 5.90, 6.70, 7.40, 7.95, 10.2 and"
            + " 12.2, or MR475 to MR122");
  }

  /** Returns the frame type index of TS 26.101, from 0 for 4.75 to 7 for 12.2. */
  public int index() {
    return index;
  }

  /** Returns the rate in kbit/s as the standard writes it, such as {@code 7.40}. */
  public String label() {
    return label;
  }
}
