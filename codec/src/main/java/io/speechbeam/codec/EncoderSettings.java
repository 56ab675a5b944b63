package io.speechbeam.codec;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** How to encode. Immutable; the defaults are the highest modes, no DTX and VAD option 1. */
public final class EncoderSettings implements Serializable {
  private static final long serialVersionUID = 1;
  private static final EncoderSettings DEFAULTS =
      new EncoderSettings(new byte[0], false, false, 1, 0, false);

  /** Mode indexes by frame; empty when no mode was asked for. */
  private final byte[] modes;

  /** Whether the modes are AMR-WB's. */
  private final boolean wide;

  private final boolean dtx;
  private final int vadOption;
  private final int outputRate;
  private final boolean repack;

  private EncoderSettings(
      byte[] modes, boolean wide, boolean dtx, int vadOption, int outputRate, boolean repack) {
    this.modes = modes;
    this.wide = wide;
    this.outputRate = outputRate;
    this.repack = repack;
    this.dtx = dtx;
    this.vadOption = vadOption;
  }

  /** Returns the settings that ask for nothing. */
  public static EncoderSettings defaults() {
    return DEFAULTS;
  }

  /** Returns these settings with one AMR mode for every frame. */
  public EncoderSettings withMode(AmrMode mode) {
    return withModes(List.of(mode));
  }

  /** Returns these settings with an AMR mode for each frame; the last holds for later frames. */
  public EncoderSettings withModes(List<AmrMode> schedule) {
    return withSchedule(schedule, AmrMode::index, false);
  }

  /** Returns these settings with one AMR-WB mode for every frame, in place of any AMR modes. */
  public EncoderSettings withWideMode(AmrWbMode mode) {
    return withWideModes(List.of(mode));
  }

  /** Returns these settings with an AMR-WB mode for each frame; the last holds for later frames. */
  public EncoderSettings withWideModes(List<AmrWbMode> schedule) {
    return withSchedule(schedule, AmrWbMode::index, true);
  }

  private <M> EncoderSettings withSchedule(
      List<M> schedule, ToIntFunction<M> index, boolean wideband) {
    if (schedule.isEmpty()) {
      throw new IllegalArgumentException("a mode schedule needs at least one mode");
    }
    byte[] indexes = new byte[schedule.size()];
    int frame = 0;
    for (M mode : schedule) {
      indexes[frame++] = (byte) index.applyAsInt(mode);
    }
    return new EncoderSettings(indexes, wideband, dtx, vadOption, outputRate, repack);
  }

  /** Returns these settings with discontinuous transmission on or off. */
  public EncoderSettings withDtx(boolean on) {
    return new EncoderSettings(modes, wide, on, vadOption, outputRate, repack);
  }

  /** Returns these settings with AMR's voice activity detector 1 or 2 (TS 26.094). */
  public EncoderSettings withVadOption(int option) {
    if (option != 1 && option != 2) {
      throw new IllegalArgumentException("the VAD option is 1 or 2, not " + option);
    }
    return new EncoderSettings(modes, wide, dtx, option, outputRate, repack);
  }

  /**
   * Returns these settings with the rate of a linear target: 8000, 16000, or 0 for that of the
   * source's first frame.
   */
  public EncoderSettings withOutputRate(int rate) {
    if (rate != 0 && rate != Codec.SAMPLE_RATE && rate != Codec.WIDE_SAMPLE_RATE) {
      throw new IllegalArgumentException("the output rate is 8000 or 16000, not " + rate);
    }
    return new EncoderSettings(modes, wide, dtx, vadOption, rate, repack);
  }

  /**
   * Returns these settings with repacking on or off. With it, speech frames move between EFR and
   * AMR 12.2 bit for bit, in place of being decoded and encoded again. It has no effect together
   * with a mode or DTX.
   */
  public EncoderSettings withRepack(boolean on) {
    return new EncoderSettings(modes, wide, dtx, vadOption, outputRate, on);
  }

  /** Returns the AMR mode of a frame, counted from 0. */
  public AmrMode modeAt(long frame) {
    return modes.length == 0 || wide ? AmrMode.MR122 : AmrMode.ofIndex(indexAt(frame));
  }

  /** Returns the AMR-WB mode of a frame, counted from 0. */
  public AmrWbMode wideModeAt(long frame) {
    return wide ? AmrWbMode.ofIndex(indexAt(frame)) : AmrWbMode.MR2385;
  }

  private int indexAt(long frame) {
    return modes[(int) Math.min(frame, modes.length - 1)];
  }

  /** Returns how many modes were given: 0 for none, 1 for a fixed mode, more for a schedule. */
  public int modeCount() {
    return modes.length;
  }

  /** Returns whether discontinuous transmission is on. */
  public boolean dtx() {
    return dtx;
  }

  /** Returns AMR's VAD option, 1 or 2. */
  public int vadOption() {
    return vadOption;
  }

  /** Returns the rate of a linear target, or 0 if it follows the source. */
  public int outputRate() {
    return outputRate;
  }

  /** Returns whether frames are repacked between EFR and AMR 12.2. */
  public boolean repack() {
    return repack;
  }

  /** Repacking keeps the source's mode and pauses, so it gives way to settings of those. */
  boolean repacksTo(Codec codec) {
    return repack && (codec == Codec.AMR || codec == Codec.EFR) && !asksForOtherBits(codec);
  }

  /** Returns whether frames that are already in this codec must be encoded again. */
  public boolean asksForOtherBits(Codec codec) {
    return (codec == (wide ? Codec.AMR_WB : Codec.AMR) && modes.length > 0)
        || (dtx && codec.supportsDtx());
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof EncoderSettings other
        && Arrays.equals(modes, other.modes)
        && dtx == other.dtx
        && vadOption == other.vadOption
        && wide == other.wide
        && outputRate == other.outputRate
        && repack == other.repack;
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(modes) + 2 * vadOption + (dtx ? 1 : 0);
  }

  /** Returns a text that differs whenever the settings do; a schedule is one digit a frame. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(wide ? "wide-modes=" : "modes=");
    for (byte mode : modes) {
      text.append(mode);
    }
    text.append(" dtx=").append(dtx).append(" vad=").append(vadOption);
    // Jobs keep this text to tell what is done already, so a setting that is unused adds nothing.
    return text + (outputRate == 0 ? "" : " rate=" + outputRate) + (repack ? " repack" : "");
  }
}
