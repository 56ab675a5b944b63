package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.AcelpMath;
import io.speechbeam.codec.internal.acelp.LineSpectrum;
import io.speechbeam.codec.internal.acelp.analysis.InputSpeech;
import io.speechbeam.codec.internal.acelp.analysis.LsfCodebook;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.acelp.analysis.Sums;
import io.speechbeam.codec.internal.amr.quantizer.AmrGainPredictor;
import io.speechbeam.codec.internal.amr.quantizer.NoisePrediction;

/** Averages the spectrum and the energy of eight frames into a silence descriptor (TS 26.092). */
final class NoiseDescriber implements StreamState {
  private static final int FRAMES = 8;
  private static final int SPECTRUM_VALUES = 4;

  // Base-2 logarithms in Q10: of twice the samples in a frame, and of the least energy that is
  // coded, which is index 0 of steps of a quarter.
  private static final int FRAME_LENGTH = 8521;
  private static final int LEAST_ENERGY = -2560;
  private static final int GREATEST_INDEX = 63;

  private final int[][] lspHistory = new int[FRAMES][];

  /** Halves of the base-2 logarithms, in Q10. */
  private final int[] energyHistory = new int[FRAMES];

  private final int[] spectrumIndexes = new int[SPECTRUM_VALUES];
  private int energyIndex;
  private int newest;

  private final LsfSplitQuantizer quantizer =
      LsfSplitQuantizer.common(new int[LsfCodebook.MAX_SIZE]);
  private final int[] mean = new int[ORDER];

  NoiseDescriber() {
    for (int frame = 0; frame < FRAMES; frame++) {
      lspHistory[frame] = LineSpectrum.initialLsp();
    }
  }

  void remember(int[] lsp, InputSpeech speech) {
    newest = (newest + 1) % FRAMES;
    System.arraycopy(lsp, 0, lspHistory[newest], 0, ORDER);
    int energy = Sums.energy(speech.samples(), InputSpeech.NEWEST, Frame.SAMPLES);
    energyHistory[newest] = ((AcelpMath.log2(energy) >> 5) - FRAME_LENGTH) >> 1;
  }

  /** Appends a descriptor: a new one if asked for, or if the last had no energy. */
  void describe(boolean fresh, AmrGainPredictor predictor, Parameters parameters) {
    if (fresh || energyIndex == 0) {
      describeSpectrum(parameters);
      describeEnergy(predictor);
    } else {
      for (int index : spectrumIndexes) {
        parameters.add(index);
      }
    }
    parameters.add(energyIndex);
  }

  private void describeSpectrum(Parameters parameters) {
    for (int i = 0; i < ORDER; i++) {
      int sum = 0;
      for (int[] lsp : lspHistory) {
        sum += lsp[i];
      }
      mean[i] = sum >> 3;
    }
    // The standard spaces the frequencies out, and passes them through pairs once more.
    LineSpectrum.toLsf(mean, mean);
    LineSpectrum.reorder(mean);
    LineSpectrum.toLsp(mean, mean);
    LineSpectrum.toLsf(mean, mean);
    quantizer.quantizeAlone(mean, parameters);
    for (int i = 0; i < SPECTRUM_VALUES; i++) {
      spectrumIndexes[i] = parameters.get(i);
    }
  }

  private void describeEnergy(AmrGainPredictor predictor) {
    int sum = 0;
    for (int energy : energyHistory) {
      sum += energy >> 2;
    }
    energyIndex = Math.max(0, Math.min(((sum >> 1) - LEAST_ENERGY + 128) >> 8, GREATEST_INDEX));
    NoisePrediction.follow((energyIndex << 8) + LEAST_ENERGY, predictor);
  }

  @Override
  public void exchange(StateExchange state) {
    for (int[] lsp : lspHistory) {
      state.values(lsp);
    }
    state.values(energyHistory);
    state.values(spectrumIndexes);
    energyIndex = state.value(energyIndex);
    newest = state.value(newest);
  }
}
