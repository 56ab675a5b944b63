package io.speechbeam.codec.internal.acelp.analysis;

import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.LineSpectrum;
import io.speechbeam.codec.internal.acelp.LspConverter;

/** Finds a frame's line spectral pairs and the unquantized filters of its subframes (5.2). */
public final class LpAnalysis implements StreamState {
  private static final int[] MIDDLE_WINDOW = Tables.ints("acelp/window-160-80");
  private static final int[] END_WINDOW = Tables.ints("acelp/window-232-8");
  private static final int[] LOOKAHEAD_WINDOW = Tables.ints("amr/window-200-40");

  private final Autocorrelation autocorrelation = new Autocorrelation();
  private final Levinson levinson;
  private final LspRoots roots = new LspRoots();
  private final LspConverter converter = new LspConverter();
  private final int[] previous = new int[ORDER];
  private final int[] middle = new int[ORDER];
  private final int[] current = LineSpectrum.initialLsp();
  private final int[] between = new int[ORDER];
  private final int[][] filters = new int[SUBFRAMES][ORDER + 1];

  LpAnalysis(Standard standard) {
    this.levinson = new Levinson(standard);
  }

  /** Analyses the second and the fourth subframe, without lookahead, as EFR and 12.2 do. */
  public void analyseTwice(InputSpeech speech) {
    System.arraycopy(current, 0, previous, 0, ORDER);
    int from = speech.frameStart() - 2 * SUBFRAME;
    predict(speech, from, MIDDLE_WINDOW, filters[1]);
    predict(speech, from, END_WINDOW, filters[3]);
    roots.find(filters[1], previous, middle);
    roots.find(filters[3], middle, current);
    LineSpectrum.midpoint(previous, middle, between);
    converter.toFilter(between, filters[0]);
    LineSpectrum.midpoint(middle, current, between);
    converter.toFilter(between, filters[2]);
  }

  /** Analyses the fourth subframe, with a subframe of lookahead. */
  public void analyseOnce(InputSpeech speech) {
    System.arraycopy(current, 0, previous, 0, ORDER);
    predict(speech, speech.frameStart() - SUBFRAME, LOOKAHEAD_WINDOW, filters[3]);
    roots.find(filters[3], previous, current);
    LineSpectrum.quarterPoint(previous, current, between);
    converter.toFilter(between, filters[0]);
    LineSpectrum.midpoint(previous, current, between);
    converter.toFilter(between, filters[1]);
    LineSpectrum.quarterPoint(current, previous, between);
    converter.toFilter(between, filters[2]);
  }

  private void predict(InputSpeech speech, int from, int[] window, int[] filter) {
    autocorrelation.compute(speech.samples(), from, window);
    levinson.solve(autocorrelation.values(), filter);
  }

  /** Returns the pairs of the second subframe after {@link #analyseTwice}. */
  public int[] middleLsp() {
    return middle;
  }

  /** Returns the pairs of the fourth subframe. */
  public int[] lsp() {
    return current;
  }

  /** Returns the filter A(z) of each subframe. */
  public int[][] filters() {
    return filters;
  }

  /** Returns the autocorrelation of the fourth subframe's analysis. */
  public Autocorrelation autocorrelation() {
    return autocorrelation;
  }

  /** Returns the Q15 reflection coefficients of the fourth subframe's analysis. */
  public int[] reflections() {
    return levinson.reflections();
  }

  @Override
  public void exchange(StateExchange state) {
    levinson.exchange(state);
    state.values(current);
  }
}
