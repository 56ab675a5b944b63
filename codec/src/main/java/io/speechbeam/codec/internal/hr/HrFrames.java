package io.speechbeam.codec.internal.hr;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.LayoutBuilder;
import io.speechbeam.codec.internal.SidCodeword;

/** The bits of half rate frames (TS 46.020 annex B). */
public final class HrFrames {
  /** Where the voicing mode is among the values. */
  public static final int MODE = 5;

  /** The layout in mode 0. */
  public static final FrameLayout UNVOICED = layout(false);

  /** The layout in modes 1 to 3. */
  public static final FrameLayout VOICED = layout(true);

  /**
   * The last 79 bits are ones (GSM 06.22), which implies mode 3. Only the exact codeword is valid;
   * up to ten deviations make an invalid descriptor.
   */
  public static final SidCodeword SID_CODEWORD = new SidCodeword(VOICED, lastBits(79), true, 1, 11);

  private HrFrames() {}

  /** Returns a frame's layout, which its voicing mode decides. */
  public static FrameLayout layout(Frame frame) {
    return frame.values()[MODE] == 0 ? UNVOICED : VOICED;
  }

  private static FrameLayout layout(boolean voiced) {
    LayoutBuilder layout = new LayoutBuilder().add("R0", 5).series("LPC", 11, 9, 8);
    layout.add("INT_LPC", 1).add("MODE", 2);
    for (int subframe = 1; subframe <= 4; subframe++) {
      layout.subframe(subframe);
      if (voiced) {
        layout.add("LAG", subframe == 1 ? 8 : 4).add("CODE", 9);
      } else {
        layout.series("CODE", 7, 7);
      }
      layout.add("GSP0", 5);
    }
    return layout.build();
  }

  private static int[] lastBits(int count) {
    int[] positions = new int[count];
    for (int i = 0; i < count; i++) {
      positions[i] = VOICED.bits() - count + i;
    }
    return positions;
  }
}
