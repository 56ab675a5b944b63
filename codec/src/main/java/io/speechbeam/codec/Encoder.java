package io.speechbeam.codec;

import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.HomeState;
import io.speechbeam.codec.internal.Snapshot;
import io.speechbeam.codec.internal.StateExchange;
import java.util.Arrays;

/**
 * Encodes one stream, a frame at a time, and returns to its home state after an encoder homing
 * frame. It allocates nothing per frame and is not thread-safe.
 */
public final class Encoder {
  private final Codec codec;
  private final EncoderSettings settings;
  private final FrameEncoder core;
  private final HomeState home;

  /** The index of an {@link AmrWbMode} in AMR-WB, and of an {@link AmrMode} otherwise. */
  private int mode;

  Encoder(Codec codec, EncoderSettings settings) {
    this.codec = codec;
    this.settings = settings;
    this.core = codec.definition.newEncoder(settings);
    this.home = new HomeState(core);
    schedule(0);
  }

  /** Returns the codec. */
  public Codec codec() {
    return codec;
  }

  /** Sets the AMR mode of the frames that follow. Other codecs ignore it. */
  public void setMode(AmrMode mode) {
    if (codec != Codec.AMR_WB) {
      this.mode = mode.index();
    }
  }

  /** Sets the AMR-WB mode of the frames that follow. Other codecs ignore it. */
  public void setWideMode(AmrWbMode mode) {
    if (codec == Codec.AMR_WB) {
      this.mode = mode.index();
    }
  }

  /** Takes the mode that the settings give to a frame. */
  void schedule(long frame) {
    setMode(settings.modeAt(frame));
    setWideMode(settings.wideModeAt(frame));
  }

  /**
   * Encodes the first 160 samples of {@code pcm} (320 for a wideband codec), which stay unchanged,
   * into {@code frame}.
   *
   * @return whether they were a homing frame, so that the encoder is now in its home state
   */
  public boolean encode(short[] pcm, Frame frame) {
    codec.requireFrame(pcm);
    boolean homing = core.isHomingFrame(pcm);
    core.encode(pcm, mode, frame);
    if (homing) {
      home.restore();
    }
    return homing;
  }

  /**
   * Encodes a frame of which only the first {@code length} samples count, as at a stream's end. The
   * rest should be zero. The frame is as short as the codec allows.
   *
   * @return whether they were a homing frame
   */
  public boolean encode(short[] pcm, int length, Frame frame) {
    if (length < 1 || length > codec.frameSamples()) {
      throw new IllegalArgumentException(
          "a frame has 1 to " + codec.frameSamples() + " samples, not " + length);
    }
    boolean homing = encode(pcm, frame);
    if (length < codec.frameSamples()) {
      codec.definition.shorten(frame, length);
    }
    return homing;
  }

  /** Returns to the home state. The mode stays. */
  public void reset() {
    home.restore();
  }

  /** Returns the stream's whole state, the mode included, as versioned bytes. */
  public byte[] save() {
    return Snapshot.save(label(), this::exchange);
  }

  /**
   * Continues the stream from which {@code snapshot} was saved.
   *
   * @throws IllegalArgumentException if it is damaged, or from another codec or DTX setting; the
   *     state is then unchanged
   */
  public void restore(byte[] snapshot) {
    Snapshot.restore(label(), snapshot, this::exchange);
  }

  boolean isHomingFrame(short[] pcm) {
    return core.isHomingFrame(pcm);
  }

  /** Returns whether it has homing, or no state that homing would clear. */
  boolean isHomeAfterHomingFrame() {
    short[] homing = new short[Frame.MAX_SAMPLES];
    Arrays.fill(homing, FrameEncoder.HOMING_SAMPLE);
    return home.isEmpty() || core.isHomingFrame(homing);
  }

  void exchange(StateExchange state) {
    mode = state.value(mode);
    core.exchange(state);
  }

  /** Names what a snapshot's layout depends on. */
  String label() {
    String label = codec.id() + " encoder";
    if (!settings.dtx() || !codec.supportsDtx()) {
      return label;
    }
    return label + " with DTX" + (codec == Codec.AMR ? " and VAD " + settings.vadOption() : "");
  }
}
