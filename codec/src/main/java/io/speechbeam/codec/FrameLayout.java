package io.speechbeam.codec;

import java.util.Arrays;
import java.util.List;

/** The names and widths of a frame's parameters, in the order in which the encoder emits them. */
public final class FrameLayout {
  private final List<String> names;
  private final int[] widths;
  private final int bits;

  /** Makes a layout from one name and one width, of 1 to 16 bits, for each parameter. */
  public FrameLayout(List<String> names, int[] widths) {
    if (names.size() != widths.length) {
      throw new IllegalArgumentException(names.size() + " names for " + widths.length + " widths");
    }
    this.names = List.copyOf(names);
    this.widths = Arrays.copyOf(widths, widths.length);
    int sum = 0;
    for (int width : widths) {
      sum += width;
    }
    this.bits = sum;
  }

  /** Returns the number of parameters. */
  public int size() {
    return widths.length;
  }

  /** Returns a parameter's name, which is unique in this layout. */
  public String name(int parameter) {
    return names.get(parameter);
  }

  /** Returns a parameter's width in bits. */
  public int width(int parameter) {
    return widths[parameter];
  }

  /** Returns the width of all parameters together. */
  public int bits() {
    return bits;
  }
}
