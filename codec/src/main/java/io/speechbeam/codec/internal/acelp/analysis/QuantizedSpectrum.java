package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.acelp.LineSpectrum;
import io.speechbeam.codec.internal.acelp.LspConverter;
import java.util.Arrays;

/** The spectrum as the decoder will know it, and the synthesis filters that follow from it. */
public final class QuantizedSpectrum implements StreamState {
  private final LsfMatrixQuantizer matrixQuantizer = new LsfMatrixQuantizer();
  private final LspConverter converter = new LspConverter();
  private final int[] pastResidual = new int[ORDER];
  private final int[] previousLsp = LineSpectrum.initialLsp();
  private final int[] middleLsf = new int[ORDER];
  private final int[] lsf = new int[ORDER];
  private final int[] middleLsp = new int[ORDER];
  private final int[] lsp = new int[ORDER];
  private final int[][] filters = new int[SUBFRAMES][ORDER + 1];

  /** A quantizer of one LSF vector a frame. */
  public interface Quantizer {
    /** Replaces the frequencies by their quantized values, and updates the residual. */
    void quantize(int[] lsf, int[] pastResidual, Parameters parameters);
  }

  QuantizedSpectrum() {}

  /** Quantizes both analyses of an EFR or 12.2 frame. */
  public void quantizeTwo(LpAnalysis analysis, Parameters parameters) {
    LineSpectrum.toLsf(analysis.middleLsp(), middleLsf);
    LineSpectrum.toLsf(analysis.lsp(), lsf);
    matrixQuantizer.quantize(middleLsf, lsf, pastResidual, parameters);
    LineSpectrum.toLsp(middleLsf, middleLsp);
    LineSpectrum.toLsp(lsf, lsp);
    converter.interpolate(previousLsp, middleLsp, lsp, filters);
    System.arraycopy(lsp, 0, previousLsp, 0, ORDER);
  }

  /** Quantizes a frame's one analysis. */
  public void quantizeOne(LpAnalysis analysis, Quantizer quantizer, Parameters parameters) {
    LineSpectrum.toLsf(analysis.lsp(), lsf);
    quantizer.quantize(lsf, pastResidual, parameters);
    LineSpectrum.toLsp(lsf, lsp);
    converter.interpolate(previousLsp, lsp, filters);
    System.arraycopy(lsp, 0, previousLsp, 0, ORDER);
  }

  /** Passes a frame without speech: the next one starts from its unquantized pairs. */
  public void pause(LpAnalysis analysis) {
    Arrays.fill(pastResidual, 0);
    System.arraycopy(analysis.lsp(), 0, previousLsp, 0, ORDER);
  }

  /** Returns the frequencies of the second subframe after {@link #quantizeTwo}. */
  public int[] middleLsf() {
    return middleLsf;
  }

  /** Returns the frequencies of the fourth subframe. */
  public int[] lsf() {
    return lsf;
  }

  /** Returns the filter Â(z) of each subframe. */
  public int[][] filters() {
    return filters;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(pastResidual);
    state.values(previousLsp);
  }
}
