package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAMES;

import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.LayoutBuilder;

/**
 * The parameters of AMR-WB frames (G.722.2 tables 12a to 12i): the {@code VAD} flag and the {@code
 * ISF} quantizer's indexes, then for each subframe the adaptive codebook's {@code LAG}, {@code
 * LTP_FILTER} (0 if the pitch vector is smoothed), the {@code PULSES} of each track, the joint
 * {@code GAIN}, and at 23.85 kbit/s {@code GAIN_HIGH_BAND}. Where a track has four pulses or more,
 * {@code PULSES1} to {@code 4} are the upper bits of the tracks' indexes and {@code 5} to {@code 8}
 * the lower.
 */
public final class AmrWbLayouts {
  /** A silence descriptor's 35 bits (G.722.2 annex A). */
  public static final FrameLayout SID =
      new LayoutBuilder().series("ISF", 6, 6, 6, 5, 5).add("ENERGY", 6).add("DITHER", 1).build();

  private static final FrameLayout[] SPEECH = new FrameLayout[WideMode.values().length];

  static {
    for (int index = 0; index < SPEECH.length; index++) {
      SPEECH[index] = build(WideMode.of(index));
    }
  }

  private AmrWbLayouts() {}

  /** Returns a mode's layout. */
  public static FrameLayout speech(AmrWbMode mode) {
    return SPEECH[mode.index()];
  }

  /** Returns a frame's layout. One without data may hold the descriptor that was not sent. */
  public static FrameLayout of(Frame frame) {
    FrameType type = frame.type();
    return type.isSid() || type == FrameType.NO_DATA ? SID : speech(frame.wideMode());
  }

  private static FrameLayout build(WideMode mode) {
    LayoutBuilder layout = new LayoutBuilder().add("VAD", 1);
    layout.series(
        "ISF",
        mode == WideMode.MR660 ? new int[] {8, 8, 7, 7, 6} : new int[] {8, 8, 6, 7, 7, 5, 5});
    int finer = mode.isLowRate() ? 0 : 1;
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      layout.subframe(subframe + 1).add("LAG", (mode.hasAbsoluteLag(subframe) ? 8 : 5) + finer);
      if (!mode.isLowRate()) {
        layout.add("LTP_FILTER", 1);
      }
      layout.series("PULSES", PulseIndexes.widths(mode)).add("GAIN", 6 + finer);
      if (mode.hasHighBandGain()) {
        layout.add("GAIN_HIGH_BAND", 4);
      }
    }
    return layout.build();
  }
}
