package io.speechbeam.codec.internal.pcm;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The layouts of frames that hold one value for each sample. */
public final class SampleLayouts {
  /** Signed 16-bit samples. */
  public static final FrameLayout LINEAR = of(16);

  /** Signed 16-bit samples at 16 kHz. */
  public static final FrameLayout WIDE_LINEAR = of(16, Frame.MAX_SAMPLES);

  /** G.711 codes, 0 to 255. */
  public static final FrameLayout COMPANDED = of(8);

  private SampleLayouts() {}

  /** Returns the layout of 160 values of this many bits. */
  public static FrameLayout of(int width) {
    return of(width, Frame.SAMPLES);
  }

  private static FrameLayout of(int width, int count) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      names.add("s" + i);
    }
    int[] widths = new int[count];
    Arrays.fill(widths, width);
    return new FrameLayout(names, widths);
  }
}
