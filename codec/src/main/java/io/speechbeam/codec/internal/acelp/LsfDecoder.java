package io.speechbeam.codec.internal.acelp;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import java.util.Arrays;

/** Follows a stream's line spectrum through frames of EFR or AMR 12.2, good or bad. */
public class LsfDecoder implements StreamState {
  /** The frequencies of the newest frame's fourth subframe. */
  protected final int[] lsf = LsfMatrixCodebook.MEAN.clone();

  /** What was left of them after prediction. */
  protected final int[] residual = new int[ORDER];

  /** The pairs of {@link #lsf}, except in the home state. */
  protected final int[] lsp = LineSpectrum.initialLsp();

  /** The pairs of the frame before, while a frame is decoded. */
  protected final int[] previousLsp = new int[ORDER];

  /** Makes the filters. */
  protected final LspConverter converter = new LspConverter();

  private final int[] middle = new int[ORDER];
  private final int[] middleLsp = new int[ORDER];

  /** Makes a decoder in its home state. */
  public LsfDecoder() {}

  /** Returns the decoder's own array of the newest frequencies. */
  public final int[] frequencies() {
    return lsf;
  }

  /** Returns the frequencies of the second subframe of the frame that was just decoded. */
  public final int[] middleFrequencies() {
    return middle;
  }

  /** Decodes a frame's first five values into its four filters. */
  public final void decodeMatrix(short[] values, int[][] filters) {
    LsfMatrixCodebook.residuals(values, middle, lsf);
    for (int i = 0; i < ORDER; i++) {
      int predicted = LsfMatrixCodebook.predict(i, residual[i]);
      residual[i] = lsf[i];
      middle[i] += predicted;
      lsf[i] += predicted;
    }
    interpolateMatrix(filters);
  }

  /** Makes a bad frame's filters, with the frequencies moved 5 % towards their mean. */
  public final void concealMatrix(int[][] filters) {
    for (int i = 0; i < ORDER; i++) {
      lsf[i] = ((lsf[i] * 31128) >> 15) + ((LsfMatrixCodebook.MEAN[i] * 1639) >> 15);
      middle[i] = lsf[i];
      residual[i] = clip16(lsf[i] - LsfMatrixCodebook.predict(i, residual[i]));
    }
    interpolateMatrix(filters);
  }

  /** Takes the frequencies of comfort noise, which give all four subframes one filter. */
  public final void hold(int[] frequencies, int[][] filters) {
    System.arraycopy(frequencies, 0, lsf, 0, ORDER);
    Arrays.fill(residual, 0);
    LineSpectrum.toLsp(lsf, lsp);
    converter.toFilter(lsp, filters[0]);
    for (int subframe = 1; subframe < filters.length; subframe++) {
      System.arraycopy(filters[0], 0, filters[subframe], 0, ORDER + 1);
    }
  }

  @Override
  public final void exchange(StateExchange state) {
    state.values(lsf);
    state.values(residual);
    state.values(lsp);
  }

  /** Puts the new frequencies in order and converts them, keeping the pairs that they replace. */
  protected final void advancePairs() {
    System.arraycopy(lsp, 0, previousLsp, 0, ORDER);
    LineSpectrum.reorder(lsf);
    LineSpectrum.toLsp(lsf, lsp);
  }

  private void interpolateMatrix(int[][] filters) {
    advancePairs();
    LineSpectrum.reorder(middle);
    LineSpectrum.toLsp(middle, middleLsp);
    converter.interpolate(previousLsp, middleLsp, lsp, filters);
  }
}
