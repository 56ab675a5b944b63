package io.speechbeam.codec.internal.fr;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.LayoutBuilder;
import io.speechbeam.codec.internal.SidCodeword;
import java.util.Arrays;

/** The bits of full rate frames (GSM 06.10 table 1.1). */
public final class FrFrames {
  /** The 76 parameters. */
  public static final FrameLayout LAYOUT = layout();

  /** The log-area ratios, which come first. */
  static final int ORDER = 8;

  static final int SUBFRAMES = 4;
  static final int SUBFRAME_SAMPLES = 40;
  static final int PULSES = 13;
  static final int MIN_LAG = 40;
  static final int MAX_LAG = 120;

  // Where a subframe's parameters are, from its first.
  static final int LAG = 0;
  static final int GAIN = 1;
  static final int GRID = 2;
  static final int AMPLITUDE = 3;
  static final int FIRST_PULSE = 4;

  /** 95 zeros among the pulses (GSM 06.12), with the thresholds of GSM 06.31. */
  private static final SidCodeword CODEWORD = new SidCodeword(LAYOUT, sidBits(), false, 2, 16);

  private FrFrames() {}

  /**
   * Returns what the bits of an intact frame say that it is.
   *
   * <p>Speech can come near enough to the codeword to count as an invalid descriptor, as 41 frames
   * of the second test sequence do. But a descriptor is sent with lags of zero, so such a frame is
   * speech if it has four lags that an encoder could have chosen.
   */
  public static FrameType classify(Frame frame) {
    FrameType type = CODEWORD.classify(frame);
    if (type != FrameType.SID_BAD) {
      return type;
    }
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      if (!isLag(frame.values()[start(subframe) + LAG])) {
        return type;
      }
    }
    return FrameType.SPEECH;
  }

  /** Returns the parameters of the silence frame of GSM 06.11. */
  public static short[] silence() {
    return repeating(
        new short[] {42, 39, 21, 10, 9, 4, 3, 2},
        new short[] {40, 0, 1, 0, 3, 4, 3, 4, 4, 3, 3, 3, 3, 4, 4, 3, 3});
  }

  /** Returns the decoder homing frame: what an encoder at home makes of its own homing frame. */
  static short[] homing() {
    short[] values =
        repeating(
            new short[] {9, 23, 15, 8, 7, 3, 3, 2},
            new short[] {40, 0, 0, 0, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4});
    values[start(3) + FIRST_PULSE + 4] = 3;
    return values;
  }

  /** Returns the index of the first parameter of a subframe, counted from 0. */
  static int start(int subframe) {
    return ORDER + subframe * (FIRST_PULSE + PULSES);
  }

  static boolean isLag(int value) {
    return value >= MIN_LAG && value <= MAX_LAG;
  }

  private static short[] repeating(short[] ratios, short[] subframe) {
    short[] values = Arrays.copyOf(ratios, start(SUBFRAMES));
    for (int i = 0; i < SUBFRAMES; i++) {
      System.arraycopy(subframe, 0, values, start(i), subframe.length);
    }
    return values;
  }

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
