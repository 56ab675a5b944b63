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

  /** G.711 codes, 0 to 255. */
  public static final FrameLayout COMPANDED = of(8);

  private SampleLayouts() {}

  private static FrameLayout of(int width) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < Frame.SAMPLES; i++) {
      names.add("s" + i);
    }
    int[] widths = new int[Frame.SAMPLES];
    Arrays.fill(widths, width);
    return new FrameLayout(names, widths);
  }
}
