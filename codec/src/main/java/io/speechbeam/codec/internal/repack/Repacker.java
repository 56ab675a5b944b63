package io.speechbeam.codec.internal.repack;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.HomeState;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.analysis.AcelpAnalysis;
import io.speechbeam.codec.internal.acelp.analysis.PauseCoder;
import io.speechbeam.codec.internal.acelp.analysis.Standard;
import io.speechbeam.codec.internal.amr.encoder.AmrPauseCoder;
import io.speechbeam.codec.internal.efr.EfrPauseCoder;

/**
 * Gives a frame of EFR as one of AMR 12.2, or the reverse. Speech keeps its bits and its reception
 * state. A pause is described anew, from the comfort noise that the source's decoder makes of it.
 *
 * <p>Each speech frame builds on those before it, so repacked frames cannot follow frames that were
 * encoded again. Repacking therefore ends for good at a stream's first frame of any other kind.
 */
public final class Repacker implements StreamState {
  private final Codec source;
  private final Codec target;
  private final AcelpAnalysis noise = new AcelpAnalysis(Standard.EFR);
  private final PauseCoder pauses;

  /** The frames of the present pause so far; 0 during speech. */
  private int pauseFrames;

  private boolean ended;
  private final HomeState home;

  /** Makes a repacker to {@link Codec#AMR} or {@link Codec#EFR}. */
  public Repacker(Codec target) {
    this.target = target;
    this.source = target == Codec.AMR ? Codec.EFR : Codec.AMR;
    this.pauses = target == Codec.AMR ? new AmrPauseCoder() : new EfrPauseCoder();
    this.home = new HomeState(this);
  }

  /**
   * Repacks the stream's next frame, if that can be done.
   *
   * @param pcm what the source's decoder made of it
   * @return false if it must be encoded again
   */
  public boolean repack(Frame frame, short[] pcm, Frame output) {
    FrameType type = frame.type();
    boolean usable =
        frame.size() > 0 && (type == FrameType.SPEECH || type == FrameType.SPEECH_DEGRADED);
    boolean otherMode = source == Codec.AMR && frame.mode() != AmrMode.MR122;
    ended |= frame.codec() != source || (usable && otherMode);
    if (ended) {
      return false;
    }
    noise.speech.append(pcm);
    if (type.isSid() || (pauseFrames > 0 && !usable)) {
      noise.prediction.analyseTwice(noise.speech);
      pauses.describe(noise, pauseFrames, output);
      pauseFrames = Math.min(pauseFrames + 1, Short.MAX_VALUE);
      return true;
    }
    pauseFrames = 0;
    if (usable || (type == FrameType.SPEECH_BAD && frame.size() > 0 && !otherMode)) {
      System.arraycopy(
          frame.values(), 0, output.set(target, type, frame.size()).values(), 0, frame.size());
    } else {
      output.set(target, type == FrameType.NO_DATA ? type : FrameType.LOST);
    }
    pauses.pass(output);
    return true;
  }

  /** Starts a new stream. */
  public void reset() {
    home.restore();
  }

  @Override
  public void exchange(StateExchange state) {
    noise.speech.exchange(state);
    noise.prediction.exchange(state);
    pauses.exchange(state);
    pauseFrames = state.value(pauseFrames);
    ended = state.flag(ended);
  }
}
