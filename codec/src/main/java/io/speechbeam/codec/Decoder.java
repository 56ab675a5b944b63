package io.speechbeam.codec;

import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.HomeState;
import io.speechbeam.codec.internal.Snapshot;
import io.speechbeam.codec.internal.StateExchange;
import java.util.Arrays;

/**
 * Decodes one stream, a frame at a time, with concealment, comfort noise and homing. It allocates
 * nothing per frame and is not thread-safe.
 */
public final class Decoder {
  private final Codec codec;
  private final FrameDecoder core;
  private final HomeState home;
  private boolean atHome = true;

  Decoder(Codec codec) {
    this.codec = codec;
    this.core = codec.definition.newDecoder();
    this.home = new HomeState(core);
  }

  /** Returns the codec. */
  public Codec codec() {
    return codec;
  }

  /**
   * Decodes a frame of any type into the first 160 samples of {@code pcm}, or 320 for a wideband
   * codec. Of these, {@link Frame#length} count; after a short frame of samples the rest are zero.
   *
   * <p>A homing frame is decoded and then resets the decoder. In the home state only its first
   * subframe is tested, and it yields an encoder homing frame, which resets the next encoder in a
   * chain (TS 26.090 clause 8.4).
   *
   * @return whether it was a homing frame, so that the decoder is now in its home state
   * @throws IllegalArgumentException if the frame is of another codec, or a value does not fit its
   *     layout
   */
  public boolean decode(Frame frame, short[] pcm) {
    check(frame, pcm);
    boolean homing = core.isHomingFrame(frame, atHome);
    if (homing && atHome) {
      Arrays.fill(pcm, 0, codec.frameSamples(), FrameEncoder.HOMING_SAMPLE);
    } else {
      core.decode(frame, pcm);
    }
    if (homing) {
      core.home(frame, home);
    }
    atHome = homing;
    return homing;
  }

  /** Returns to the home state. */
  public void reset() {
    home.restore();
    atHome = true;
  }

  /** Returns the stream's whole state as versioned bytes. */
  public byte[] save() {
    return Snapshot.save(label(), this::exchange);
  }

  /**
   * Continues the stream from which {@code snapshot} was saved.
   *
   * @throws IllegalArgumentException if it is damaged or from another codec; the state is then
   *     unchanged
   */
  public void restore(byte[] snapshot) {
    Snapshot.restore(label(), snapshot, this::exchange);
  }

  boolean isWholeHomingFrame(Frame frame) {
    return core.isHomingFrame(frame, false);
  }

  void exchange(StateExchange state) {
    atHome = state.flag(atHome);
    core.exchange(state);
  }

  private String label() {
    return codec.id() + " decoder";
  }

  private void check(Frame frame, short[] pcm) {
    if (frame.codec() != codec) {
      throw new IllegalArgumentException(
          "a decoder of " + codec.title() + " was given a frame of " + frame.codec().title());
    }
    codec.requireFrame(pcm);
    if (frame.size() == 0 || codec.isSampleBased()) {
      return;
    }
    FrameLayout layout = frame.layout();
    short[] values = frame.values();
    int excess = frame.size() ^ layout.size();
    for (int i = 0; i < layout.size(); i++) {
      excess |= values[i] >> layout.width(i);
    }
    if (excess != 0) {
      throw new IllegalArgumentException("the values do not fit the frame's layout: " + frame);
    }
  }
}
