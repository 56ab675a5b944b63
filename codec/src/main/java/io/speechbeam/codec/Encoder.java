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
  private AmrMode mode;

  Encoder(Codec codec, EncoderSettings settings) {
    this.codec = codec;
    this.settings = settings;
    this.core = codec.definition.newEncoder(settings);
    this.home = new HomeState(core);
    this.mode = settings.modeAt(0);
  }

  /** Returns the codec. */
  public Codec codec() {
    return codec;
  }

  /** Sets the AMR mode of the frames that follow. Other codecs ignore it. */
  public void setMode(AmrMode mode) {
    this.mode = mode;
  }

  /**
   * Encodes the first 160 samples of {@code pcm}, which stay unchanged, into {@code frame}.
   *
   * @return whether they were a homing frame, so that the encoder is now in its home state
   */
  public boolean encode(short[] pcm, Frame frame) {
    if (pcm.length < Frame.SAMPLES) {
      throw new IllegalArgumentException("a frame needs 160 samples, not " + pcm.length);
    }
    boolean homing = core.isHomingFrame(pcm);
    core.encode(pcm, mode, frame);
    if (homing) {
      home.restore();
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

  boolean hasHoming() {
    short[] homing = new short[Frame.SAMPLES];
    Arrays.fill(homing, FrameEncoder.HOMING_SAMPLE);
    return core.isHomingFrame(homing);
  }

  void exchange(StateExchange state) {
    mode = AmrMode.ofIndex(state.value(mode.index()));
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
