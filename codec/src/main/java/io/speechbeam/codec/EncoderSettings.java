package io.speechbeam.codec;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How to encode. Immutable; the defaults are AMR mode 12.2, no DTX and VAD option 1. */
public final class EncoderSettings implements Serializable {
  private static final long serialVersionUID = 1;
  private static final EncoderSettings DEFAULTS = new EncoderSettings(new byte[0], false, 1);

  /** Mode indexes by frame; empty when no mode was asked for. */
  private final byte[] modes;

  private final boolean dtx;
  private final int vadOption;

  private EncoderSettings(byte[] modes, boolean dtx, int vadOption) {
    this.modes = modes;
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
    if (schedule.isEmpty()) {
      throw new IllegalArgumentException("a mode schedule needs at least one mode");
    }
    byte[] indexes = new byte[schedule.size()];
    int frame = 0;
    for (AmrMode mode : schedule) {
      indexes[frame++] = (byte) mode.index();
    }
    return new EncoderSettings(indexes, dtx, vadOption);
  }

  /** Returns these settings with discontinuous transmission on or off. */
  public EncoderSettings withDtx(boolean on) {
    return new EncoderSettings(modes, on, vadOption);
  }

  /** Returns these settings with AMR's voice activity detector 1 or 2 (TS 26.094). */
  public EncoderSettings withVadOption(int option) {
    if (option != 1 && option != 2) {
      throw new IllegalArgumentException("the VAD option is 1 or 2, not " + option);
    }
    return new EncoderSettings(modes, dtx, option);
  }

  /** Returns the AMR mode of a frame, counted from 0. */
  public AmrMode modeAt(long frame) {
    return modes.length == 0
        ? AmrMode.MR122
        : AmrMode.ofIndex(modes[(int) Math.min(frame, modes.length - 1)]);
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

  /** Returns whether frames that are already in this codec must be encoded again. */
  public boolean asksForOtherBits(Codec codec) {
    return (codec == Codec.AMR && modes.length > 0) || (dtx && codec.supportsDtx());
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof EncoderSettings other
        && Arrays.equals(modes, other.modes)
        && dtx == other.dtx
        && vadOption == other.vadOption;
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(modes) + 2 * vadOption + (dtx ? 1 : 0);
  }

  /** Returns a text that differs whenever the settings do; a schedule is one digit a frame. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("modes=");
    for (byte mode : modes) {
      text.append(mode);
    }
    return text.append(" dtx=").append(dtx).append(" vad=").append(vadOption).toString();
  }
}
