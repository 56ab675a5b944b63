package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.LineSpectrum;
import io.speechbeam.codec.internal.acelp.LspConverter;
import java.util.Arrays;

/** The quantized spectrum as both ends know it, and its filters (clauses 3.2.4 to 3.2.6). */
final class PredictedSpectrum implements StreamState {
  // The Q13 gaps to which the elements of a residual are pushed apart, first one and then the
  // other.
  static final int WIDE_GAP = 10;
  static final int NARROW_GAP = 5;

  /** The frequencies of a flat spectrum: multiples of π/11. */
  private static final int[] FLAT = {
    2339, 4679, 7018, 9358, 11698, 14037, 16377, 18717, 21056, 23396
  };

  /** The last four residuals, newest first. */
  private final int[] past = new int[LsfPredictor.DEPTH * ORDER];

  // What the last half of speech had, which an erased one repeats.
  private final int[] speechLsf = FLAT.clone();
  private int speechPredictor;

  /** The pairs of the last descriptor; before the first, those of a flat spectrum. */
  private final int[] noiseLsp = {
    31441, 27566, 21458, 13612, 4663, -4663, -13612, -21458, -27566, -31441
  };

  private final int[] previousLsp = LineSpectrum.initialLsp();
  private final LspConverter converter = new LspConverter();
  private final int[] residual = new int[ORDER];
  private final int[] scratch = new int[ORDER];

  PredictedSpectrum() {
    Arrays.setAll(past, i -> FLAT[i % ORDER]);
  }

  /** Pushes neighbours apart by equal steps, from the lowest pair upwards. */
  static void spread(int[] residual, int gap) {
    for (int i = 1; i < ORDER; i++) {
      int step = Math.max((residual[i - 1] - residual[i] + gap) >> 1, 0);
      residual[i - 1] -= step;
      residual[i] += step;
    }
  }

  /** Returns the pairs of the last half, which nobody else may change. */
  int[] lsp() {
    return previousLsp;
  }

  /** Writes the residual with which a predictor would now give these frequencies. */
  void toResidual(LsfPredictor predictor, int[] lsf, int[] target) {
    predictor.toResidual(lsf, past, target);
  }

  /**
   * Takes the indices of a half of speech.
   *
   * @param first the predictor, above seven bits for the first stage
   * @param second five bits for the lower codebook, above five for the upper one
   */
  void takeSpeech(int first, int second) {
    speechPredictor = first >> 7;
    LsfStage.sum(first & 0x7F, second >> 5, second & 0x1F, residual);
    spread(residual, WIDE_GAP);
    spread(residual, NARROW_GAP);
    take(LsfPredictor.SPEECH[speechPredictor], speechLsf);
  }

  /** Repeats the last frequencies of speech, and remembers the residual for that (clause 4.4.1). */
  void takeErasure() {
    toResidual(LsfPredictor.SPEECH[speechPredictor], speechLsf, residual);
    rememberResidual();
  }

  /**
   * Takes a descriptor's ten bits: the predictor, five for the first stage, four for the second.
   */
  void takeDescriptor(int index) {
    LsfStage.sum(
        LsfStage.FIRST.noiseEntry((index >> 4) & 0x1F),
        LsfStage.LOWER.noiseEntry(index & 0xF),
        LsfStage.UPPER.noiseEntry(index & 0xF),
        residual);
    spread(residual, WIDE_GAP);
    take(LsfPredictor.NOISE[index >> 9], scratch);
    Radians.toPairs(scratch, noiseLsp);
  }

  /** Ends a half, and writes the filters of its subframes. The first is halfway to the second. */
  void advance(boolean speech, int[] firstFilter, int[] secondFilter) {
    int[] lsp = noiseLsp;
    if (speech) {
      lsp = scratch;
      Radians.toPairs(speechLsf, lsp);
    }
    LineSpectrum.midpoint(previousLsp, lsp, previousLsp);
    converter.toFilter(previousLsp, firstFilter);
    converter.toFilter(lsp, secondFilter);
    System.arraycopy(lsp, 0, previousLsp, 0, ORDER);
  }

  private void take(LsfPredictor predictor, int[] lsf) {
    predictor.toFrequencies(residual, past, lsf);
    rememberResidual();
    stabilize(lsf);
  }

  private void rememberResidual() {
    System.arraycopy(past, 0, past, ORDER, past.length - ORDER);
    System.arraycopy(residual, 0, past, 0, ORDER);
  }

  /** The text sorts the frequencies; the program makes just one pass of exchanges. */
  private static void stabilize(int[] lsf) {
    for (int i = 1; i < ORDER; i++) {
      int lower = Math.min(lsf[i - 1], lsf[i]);
      lsf[i] = Math.max(lsf[i - 1], lsf[i]);
      lsf[i - 1] = lower;
    }
    int least = Radians.LOWEST;
    for (int i = 0; i < ORDER; i++) {
      lsf[i] = Math.max(lsf[i], least);
      least = Math.min(lsf[i] + Radians.LEAST_GAP, Short.MAX_VALUE);
    }
    lsf[ORDER - 1] = Math.min(lsf[ORDER - 1], Radians.HIGHEST);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(past);
    state.values(speechLsf);
    speechPredictor = state.value(speechPredictor);
    state.values(noiseLsp);
    state.values(previousLsp);
  }
}
