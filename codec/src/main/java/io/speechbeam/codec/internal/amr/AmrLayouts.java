package io.speechbeam.codec.internal.amr;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.LayoutBuilder;

/**
 * The parameters of AMR frames (TS 26.090 tables 9a to 9h): {@code LSF} quantizer indexes, then for
 * each subframe the adaptive codebook's {@code LAG}, the algebraic codebook's pulses, and the
 * gains, joint ({@code GAIN}) or apart ({@code GAIN_PITCH}, {@code GAIN_CODE}).
 */
public final class AmrLayouts {
  /** A silence descriptor's 35 bits (TS 26.092). */
  public static final FrameLayout SID =
      new LayoutBuilder().add("LSF_REFERENCE", 3).series("LSF", 8, 9, 9).add("ENERGY", 6).build();

  private static final FrameLayout[] SPEECH = {
    lowestRate(),
    jointGains(new int[] {8, 8, 7}, new int[] {8, 4, 4, 4}, 7, 2, 6),
    jointGains(new int[] {8, 9, 9}, new int[] {8, 4, 8, 4}, 9, 2, 6),
    jointGains(new int[] {8, 9, 9}, new int[] {8, 4, 8, 4}, 11, 3, 7),
    jointGains(new int[] {8, 9, 9}, new int[] {8, 5, 8, 5}, 13, 4, 7),
    fourPulsesWithSeparateGains(),
    eightPulses(),
    tenPulses()
  };

  private AmrLayouts() {}

  /** Returns a mode's layout. */
  public static FrameLayout speech(AmrMode mode) {
    return SPEECH[mode.index()];
  }

  /** Returns a frame's layout. One without data may hold the descriptor that was not sent. */
  public static FrameLayout of(Frame frame) {
    FrameType type = frame.type();
    return type.isSid() || type == FrameType.NO_DATA ? SID : speech(frame.mode());
  }

  private static FrameLayout lowestRate() {
    LayoutBuilder layout = new LayoutBuilder().series("LSF", 8, 8, 7);
    for (int subframe = 1; subframe <= 4; subframe++) {
      layout.subframe(subframe).add("LAG", subframe == 1 ? 8 : 4);
      layout.add("POSITIONS", 7).add("SIGNS", 2);
      if (subframe % 2 == 1) {
        layout.add("GAIN", 8);
      }
    }
    return layout.build();
  }

  private static FrameLayout jointGains(int[] lsf, int[] lags, int positions, int signs, int gain) {
    LayoutBuilder layout = new LayoutBuilder().series("LSF", lsf);
    for (int subframe = 1; subframe <= 4; subframe++) {
      layout.subframe(subframe).add("LAG", lags[subframe - 1]);
      layout.add("POSITIONS", positions).add("SIGNS", signs).add("GAIN", gain);
    }
    return layout.build();
  }

  private static FrameLayout fourPulsesWithSeparateGains() {
    LayoutBuilder layout = new LayoutBuilder().series("LSF", 9, 9, 9);
    for (int subframe = 1; subframe <= 4; subframe++) {
      layout.subframe(subframe).add("LAG", subframe % 2 == 1 ? 8 : 6);
      layout.add("POSITIONS", 13).add("SIGNS", 4).add("GAIN_PITCH", 4).add("GAIN_CODE", 5);
    }
    return layout.build();
  }

  private static FrameLayout eightPulses() {
    LayoutBuilder layout = new LayoutBuilder().series("LSF", 8, 9, 9);
    for (int subframe = 1; subframe <= 4; subframe++) {
      layout.subframe(subframe).add("LAG", subframe % 2 == 1 ? 8 : 5);
      layout.series("SIGN", 1, 1, 1, 1).series("POSITIONS", 10, 10, 7).add("GAIN", 7);
    }
    return layout.build();
  }

  private static FrameLayout tenPulses() {
    LayoutBuilder layout = new LayoutBuilder().series("LSF", 7, 8, 9, 8, 6);
    for (int subframe = 1; subframe <= 4; subframe++) {
      layout.subframe(subframe).add("LAG", subframe % 2 == 1 ? 9 : 6).add("GAIN_PITCH", 4);
      layout.series("PULSE", 4, 4, 4, 4, 4, 3, 3, 3, 3, 3).add("GAIN_CODE", 5);
    }
    return layout.build();
  }
}
