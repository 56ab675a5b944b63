package io.speechbeam.codec;

import io.speechbeam.codec.internal.Bits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * 20 ms of one codec, with its reception state.
 *
 * <p>A frame is a buffer that readers and encoders fill again and again, so that nothing is
 * allocated per frame; {@link #copy} one to keep it. Its values are the codec's parameters as
 * {@link #layout} names them, or samples for PCM, G.711, G.722 and G.726. A frame that did not
 * arrive has no values.
 */
public final class Frame {
  /** Samples in a frame of a narrowband codec. */
  public static final int SAMPLES = 160;

  /** Samples in a frame of a wideband codec, and the most values that a frame holds. */
  public static final int MAX_SAMPLES = 320;

  /** The most bytes that {@link #writeBits} needs. */
  public static final int MAX_BYTES = 2 * MAX_SAMPLES;

  private final short[] values = new short[MAX_SAMPLES];
  private Codec codec = Codec.PCM;
  private FrameType type = FrameType.NO_DATA;
  private AmrMode mode = AmrMode.MR122;
  private AmrWbMode wideMode = AmrWbMode.MR2385;
  private int flags;
  private int size;

  /** Makes an empty frame. */
  public Frame() {}

  /** Starts this frame anew with no values, no flags and mode 12.2, and returns it. */
  public Frame set(Codec codec, FrameType type) {
    return set(codec, type, AmrMode.MR122, 0);
  }

  /**
   * Starts this frame anew with no flags, and returns it. The caller fills in the first {@code
   * size} {@link #values}, before or after.
   */
  public Frame set(Codec codec, FrameType type, AmrMode mode, int size) {
    if (size < 0 || size > codec.frameSamples()) {
      throw new IllegalArgumentException(
          "a frame holds 0 to " + codec.frameSamples() + " values, not " + size);
    }
    this.codec = codec;
    this.type = type;
    this.mode = mode;
    this.wideMode = AmrWbMode.MR2385;
    this.size = size;
    this.flags = 0;
    return this;
  }

  /** Starts a frame of AMR-WB anew, with {@code size} values, and returns it. */
  public Frame set(FrameType type, AmrWbMode mode, int size) {
    set(Codec.AMR_WB, type, size);
    wideMode = mode;
    return this;
  }

  /** Starts a frame of a codec other than AMR anew, with {@code size} values, and returns it. */
  public Frame set(Codec codec, FrameType type, int size) {
    return set(codec, type, AmrMode.MR122, size);
  }

  /** Returns the codec. */
  public Codec codec() {
    return codec;
  }

  /** Returns the reception state. */
  public FrameType type() {
    return type;
  }

  /** Changes the reception state and nothing else. */
  public void setType(FrameType type) {
    this.type = type;
  }

  /** Returns an AMR frame's mode; in a silence descriptor, the mode that it indicates. */
  public AmrMode mode() {
    return mode;
  }

  /** Returns an AMR-WB frame's mode; in a silence descriptor, the mode that it indicates. */
  public AmrWbMode wideMode() {
    return wideMode;
  }

  /** Returns the side information of a GSM frame that its type does not tell: {@link GsmFlags}. */
  public int flags() {
    return flags;
  }

  /** Replaces the {@link #flags}. */
  public void setFlags(int flags) {
    this.flags = flags;
  }

  /** Returns the frame's own array of values, of which the first {@link #size} count. */
  public short[] values() {
    return values;
  }

  /** Returns the number of values: 0, the layout's size, or fewer in a short frame of samples. */
  public int size() {
    return size;
  }

  /** Returns the duration in samples at 8 kHz, whatever the codec: 160, or less in a last frame. */
  public int samples() {
    return codec.isWideband() ? (length() + 1) / 2 : length();
  }

  /** Returns the duration in samples at the codec's own rate. */
  public int length() {
    return size == 0 ? codec.frameSamples() : codec.definition.length(this);
  }

  /** Returns the names and widths of the values for this codec, type and mode. */
  public FrameLayout layout() {
    return codec.definition.layout(this);
  }

  /** Returns the number of bits in this frame's values. */
  public int bitCount() {
    if (size == 0) {
      return 0;
    }
    return codec.isSampleBased() ? size * layout().width(0) : layout().bits();
  }

  /**
   * Returns how many bits of a value, from its highest, travel on the line. That is its width in
   * the layout, except in G.729, whose frames also say what kind each half is and have room for
   * speech.
   */
  public int sentWidth(int value) {
    return codec.definition.sentWidth(this, value);
  }

  /**
   * Packs the values in the layout's order, each most significant bit first, and fills the last
   * byte with zeros.
   *
   * @return the number of bytes written
   */
  public int writeBits(byte[] target, int offset) {
    int length = (bitCount() + 7) / 8;
    Arrays.fill(target, offset, offset + length, (byte) 0);
    Bits.pack(values, size, layout(), target, offset, 0);
    return length;
  }

  /**
   * Takes the values from what {@link #writeBits} wrote. Codec, type and mode must be set first.
   *
   * @throws IllegalArgumentException if no such frame has this length
   */
  public void readBits(byte[] source, int offset, int length) {
    size = 0;
    if (length == 0) {
      return;
    }
    FrameLayout layout = layout();
    int count = codec.isSampleBased() ? length * 8 / layout.width(0) : layout.size();
    int bits = codec.isSampleBased() ? count * layout.width(0) : layout.bits();
    if (count > layout.size() || length != (bits + 7) / 8) {
      throw new IllegalArgumentException(
          "a " + type.id() + " frame of " + codec.title() + " cannot have " + length + " bytes");
    }
    size = count;
    Bits.unpack(source, offset, 0, this);
  }

  /** Makes this frame equal to another, and returns it. */
  public Frame copyFrom(Frame other) {
    set(other.codec, other.type, other.mode, other.size);
    wideMode = other.wideMode;
    flags = other.flags;
    System.arraycopy(other.values, 0, values, 0, size);
    return this;
  }

  /** Returns a new frame equal to this one. */
  public Frame copy() {
    return new Frame().copyFrom(this);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Frame other
        && codec == other.codec
        && type == other.type
        && mode == other.mode
        && wideMode == other.wideMode
        && flags == other.flags
        && Arrays.equals(values, 0, size, other.values, 0, other.size);
  }

  @Override
  public int hashCode() {
    int hash = 31 * codec.id().hashCode() + type.name().hashCode();
    for (int i = 0; i < size; i++) {
      hash = 31 * hash + values[i];
    }
    return hash;
  }

  @Override
  public String toString() {
    return codec.id()
        + (codec == Codec.AMR ? ":" + mode.label() : "")
        + (codec == Codec.AMR_WB ? ":" + wideMode.label() : "")
        + " "
        + type.id()
        + (flags == 0 ? " " : " flags=" + flags + " ")
        + Arrays.toString(Arrays.copyOf(values, size));
  }
}
