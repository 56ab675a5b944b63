package io.speechbeam.codec.internal;

import io.speechbeam.codec.FrameLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lists a frame's parameters in order. Those of a subframe get its number as a suffix. */
public final class LayoutBuilder {
  private final List<String> names = new ArrayList<>();
  private final int[] widths = new int[80];
  private String suffix = "";

  /** Starts an empty layout. */
  public LayoutBuilder() {}

  /** Makes the parameters that follow belong to a subframe, counted from 1. */
  public LayoutBuilder subframe(int number) {
    suffix = "_" + number;
    return this;
  }

  /** Adds one parameter. */
  public LayoutBuilder add(String name, int width) {
    widths[names.size()] = width;
    names.add(name + suffix);
    return this;
  }

  /** Adds parameters whose names are the stem and a number from 1. */
  public LayoutBuilder series(String stem, int... seriesWidths) {
    for (int i = 0; i < seriesWidths.length; i++) {
      add(stem + (i + 1), seriesWidths[i]);
    }
    return this;
  }

  /** Returns the layout. */
  public FrameLayout build() {
    return new FrameLayout(names, Arrays.copyOf(widths, names.size()));
  }
}
