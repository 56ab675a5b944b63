package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.FixedPoint.subtractProduct;
import static io.speechbeam.codec.internal.FixedPoint.timesRounded;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAMES;
import static io.speechbeam.codec.internal.hr.Vselp.UNVOICED;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * Finds the frame's lag trajectory and voicing mode from the weighted speech (TS 46.020 clauses
 * 4.1.8.2 to 4.1.8.4).
 */
final class OpenLoopSearch implements StreamState {
  /** The share of the energy, Q15, that must be predicted for modes 1 to 3: 1.7, 3.5 and 7 dB. */
  private static final int[] MODE_THRESHOLDS = {0, 10614, 18131, 26230};

  private static final int ANCHORS_PER_SUBFRAME = 2;

  /** The steps of a trajectory leave room in the delta code for the closed loop's search. */
  private static final int STEPS_DOWN = 6;

  private static final int STEPS_UP = 5;

  private final LagCorrelations correlations = new LagCorrelations();
  private final PitchCandidates candidates = new PitchCandidates(correlations);
  private final Peak[] bestWhole = Peak.array(SUBFRAMES);
  private final int[] wholeLags = new int[SUBFRAMES];
  private final int[] pitches = new int[SUBFRAMES];
  private final int[] harmonicGains = new int[SUBFRAMES];
  private final Peak anchor = new Peak();
  private final Peak[][] trajectories = new Peak[ANCHORS_PER_SUBFRAME * SUBFRAMES][];
  private int trajectoryCount;
  private int best;

  OpenLoopSearch() {
    for (int i = 0; i < trajectories.length; i++) {
      trajectories[i] = Peak.array(SUBFRAMES);
    }
  }

  /** Takes a frame of {@link WeightedSpeech}, and returns each subframe's best whole lag. */
  int[] measure(int[] weighted, int lastEnergyCode, int energyCode) {
    correlations.measure(weighted, lastEnergyCode, energyCode);
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      bestWhole[subframe].reset();
      correlations.offerBestWhole(subframe, bestWhole[subframe]);
      wholeLags[subframe] = Math.max(bestWhole[subframe].lag(), Lags.SHORTEST);
    }
    return wholeLags;
  }

  /** Returns the measured frame's voicing mode. In a voiced one, the other results are valid. */
  int search() {
    if (!isVoiced()) {
      return UNVOICED;
    }
    trajectoryCount = 0;
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      if (candidates.find(subframe, bestWhole[subframe])) {
        candidates.select(Peak.NONE, anchor);
        followAnchor(subframe);
        candidates.select(anchor.lag(), anchor);
        followAnchor(subframe);
      }
      pitches[subframe] = candidates.pitch();
      harmonicGains[subframe] = candidates.harmonicGain();
    }
    if (trajectoryCount == 0) {
      return UNVOICED;
    }
    best = bestTrajectory();
    return voicedMode(trajectories[best]);
  }

  int lagCode(int subframe) {
    return Lags.codeBelow(trajectories[best][subframe].lag());
  }

  int pitch(int subframe) {
    return pitches[subframe];
  }

  int harmonicGain(int subframe) {
    return harmonicGains[subframe];
  }

  private boolean isVoiced() {
    int predicted = 0;
    int required = 0;
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      predicted = clip16(predicted + bestWhole[subframe].predictedEnergy());
      required = subtractProduct(required, correlations.energy(subframe), MODE_THRESHOLDS[1]);
    }
    return (long) required + (predicted << 16) > 0;
  }

  /** Extends the anchor both ways, unless a trajectory passes through it already. */
  private void followAnchor(int subframe) {
    if (!anchor.exists()) {
      return;
    }
    for (int i = 0; i < trajectoryCount; i++) {
      if (trajectories[i][subframe].lag() == anchor.lag()) {
        return;
      }
    }
    Peak[] trajectory = trajectories[trajectoryCount++];
    trajectory[subframe].copyFrom(anchor);
    for (int next = subframe + 1; next < SUBFRAMES; next++) {
      step(next, trajectory[next - 1], STEPS_DOWN, STEPS_UP, trajectory[next]);
    }
    for (int next = subframe - 1; next >= 0; next--) {
      step(next, trajectory[next + 1], STEPS_UP, STEPS_DOWN, trajectory[next]);
    }
  }

  private void step(int subframe, Peak neighbour, int down, int up, Peak peak) {
    int from = Lags.codeBelow(neighbour.lag());
    peak.reset();
    for (int code = Lags.clampCode(from - down); code <= Lags.clampCode(from + up); code++) {
      int lag = Lags.sixths(code);
      peak.offerSigned(
          lag, correlations.correlationAt(subframe, lag), correlations.energyAt(subframe, lag));
    }
  }

  private int bestTrajectory() {
    int chosen = 0;
    int most = Short.MIN_VALUE;
    for (int i = 0; i < trajectoryCount; i++) {
      int predicted = 0;
      for (Peak peak : trajectories[i]) {
        predicted = clip16(predicted + peak.predictedEnergy());
      }
      if (predicted > most) {
        most = predicted;
        chosen = i;
      }
    }
    return chosen;
  }

  /** The least predictable subframe decides. */
  private int voicedMode(Peak[] trajectory) {
    int mode = 3;
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      int square = trajectory[subframe].square() << 15;
      int total = timesRounded(trajectory[subframe].energy(), correlations.energy(subframe));
      if (square < total * MODE_THRESHOLDS[3]) {
        mode = Math.min(mode, square < total * MODE_THRESHOLDS[2] ? 1 : 2);
      }
    }
    return mode;
  }

  @Override
  public void exchange(StateExchange state) {
    correlations.exchange(state);
  }
}
