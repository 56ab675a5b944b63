package io.speechbeam.codec.internal.g711;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * Conceals lost samples in the manner of G.711 Appendix I: it repeats the last pitch period, after
 * 10 and 20 ms the last two and three, and fades to silence between 10 and 60 ms.
 *
 * <p>The appendix delays all audio by 3.75 ms so as to smooth the start of a loss. Here the step at
 * each joint is instead spread over the quarter period after it, and nothing is delayed.
 */
public final class PitchRepetition implements StreamState {
  private static final int SHORTEST_PERIOD = 40;
  private static final int LONGEST_PERIOD = 120;
  private static final int MOST_PERIODS = 3;
  private static final int KEPT = MOST_PERIODS * LONGEST_PERIOD + 1;
  private static final int TEN_MS = 80;
  private static final int FADE = 5 * TEN_MS;
  private static final int SILENT_AFTER = TEN_MS + FADE;

  private final short[] recent = new short[KEPT];

  /** What {@link #recent} held when the present loss began. */
  private final short[] beforeLoss = new short[KEPT];

  /** Samples of the present loss so far, counted up to {@link #SILENT_AFTER}. */
  private int lost;

  private int period;

  /** Makes one that has heard only silence. */
  public PitchRepetition() {}

  /** Returns whether a frame of a waveform codec has codes that can be decoded. */
  public static boolean isUsable(Frame frame) {
    FrameType type = frame.type();
    return frame.size() > 0 && (type == FrameType.SPEECH || type == FrameType.SPEECH_DEGRADED);
  }

  /** Returns whether a frame of this type stands for silence, and so is not concealed. */
  public static boolean isPause(FrameType type) {
    return type == FrameType.NO_DATA || type == FrameType.ONSET || type.isSid();
  }

  /** Writes a frame in place of a lost one. */
  public void conceal(short[] pcm) {
    if (lost == 0) {
      System.arraycopy(recent, 0, beforeLoss, 0, KEPT);
      period = findPeriod();
    }
    for (int i = 0; i < Frame.SAMPLES; i++) {
      pcm[i] = (short) substitute(lost + i);
    }
    int lostNow = Math.min(lost + Frame.SAMPLES, SILENT_AFTER);
    remember(pcm, Frame.SAMPLES);
    lost = lostNow;
  }

  /** Takes samples that arrived. Directly after a loss, their first 10 ms or less are faded in. */
  public void receive(short[] pcm, int count) {
    if (lost > 0) {
      int overlap = Math.min(TEN_MS, period / 4 + 32 * (lost / TEN_MS - 1));
      for (int i = 0; i < Math.min(overlap, count); i++) {
        pcm[i] = (short) crossfade(substitute(lost + i), pcm[i], i, overlap);
      }
    }
    remember(pcm, count);
  }

  /** Takes samples as they are, and ends any loss. */
  public void remember(short[] pcm, int count) {
    System.arraycopy(recent, count, recent, 0, KEPT - count);
    System.arraycopy(pcm, 0, recent, KEPT - count, count);
    lost = 0;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(recent);
    lost = state.value(lost);
    if (lost > 0) {
      period = state.value(period);
      state.values(beforeLoss);
    }
  }

  /** Returns the lag at which the last 20 ms have the highest normalized correlation. */
  private int findPeriod() {
    int best = LONGEST_PERIOD;
    double bestScore = 0;
    for (int lag = SHORTEST_PERIOD; lag <= LONGEST_PERIOD; lag++) {
      long correlation = 0;
      long energy = 1;
      for (int i = KEPT - Frame.SAMPLES; i < KEPT; i++) {
        long earlier = recent[i - lag];
        correlation += earlier * recent[i];
        energy += earlier * earlier;
      }
      double score = correlation / Math.sqrt((double) energy);
      if (score > bestScore) {
        bestScore = score;
        best = lag;
      }
    }
    return best;
  }

  /** Returns the sample at {@code time} samples into the loss. */
  private int substitute(int time) {
    if (time >= SILENT_AFTER) {
      return 0;
    }
    int periods = Math.min(1 + time / TEN_MS, MOST_PERIODS);
    int sample = loop(periods, time);
    int sinceWidening = time - (periods - 1) * TEN_MS;
    if (periods > 1 && sinceWidening < period / 4) {
      sample = crossfade(loop(periods - 1, time), sample, sinceWidening, period / 4);
    }
    return sample * Math.min(FADE, SILENT_AFTER - time) / FADE;
  }

  /** Returns a sample of the endless repetition of the last {@code periods} periods. */
  private int loop(int periods, int time) {
    int start = KEPT - periods * period;
    int place = time % (periods * period);
    int step = place < period / 4 ? beforeLoss[KEPT - 1] - beforeLoss[start - 1] : 0;
    return clip16(beforeLoss[start + place] + crossfade(step, 0, place, period / 4));
  }

  private static int crossfade(int from, int to, int place, int length) {
    return from + (to - from) * (place + 1) / (length + 1);
  }
}
