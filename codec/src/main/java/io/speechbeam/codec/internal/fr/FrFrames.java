package io.speechbeam.codec.internal.fr;

import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.LayoutBuilder;
import io.speechbeam.codec.internal.SidCodeword;

/** The bits of full rate frames (GSM 06.10 table 1.1). */
public final class FrFrames {
  /** The 76 parameters. */
  public static final FrameLayout LAYOUT = layout();

  /** 95 zeros among the pulses (GSM 06.12), with the thresholds of GSM 06.31. */
  public static final SidCodeword SID_CODEWORD = new SidCodeword(LAYOUT, sidBits(), false, 2, 16);

  private FrFrames() {}

  private static FrameLayout layout() {
    LayoutBuilder layout = new LayoutBuilder().series("LARc", 6, 6, 5, 5, 4, 4, 3, 3);
    for (int subframe = 1; subframe <= 4; subframe++) {
      layout.subframe(subframe).add("Nc", 7).add("bc", 2).add("Mc", 2).add("xmaxc", 6);
      for (int pulse = 0; pulse < 13; pulse++) {
        layout.add("xMc" + pulse, 3);
      }
    }
    return layout.build();
  }

  /** The two upper bits of each pulse, but only the top one of the frame's last nine pulses. */
  private static int[] sidBits() {
    int[] positions = new int[95];
    int count = 0;
    for (int pulse = 0; pulse < 52; pulse++) {
      int top = 36 + 56 * (pulse / 13) + 17 + 3 * (pulse % 13);
      positions[count++] = top;
      if (pulse < 43) {
        positions[count++] = top + 1;
      }
    }
    return positions;
  }
}
