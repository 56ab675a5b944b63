package io.speechbeam.codec.internal.g729;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.g729.G729Frames.HALF;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.LineSpectrum;
import io.speechbeam.codec.internal.acelp.LpFilters;
import io.speechbeam.codec.internal.acelp.analysis.LspRoots;
import io.speechbeam.codec.internal.g729.G729Frames.Kind;

/** Encodes speech (clause 3 and A.3), and with DTX its pauses (Annex B). G.729 has no homing. */
final class G729Encoder implements FrameEncoder {
  /** The samples after a half that its analysis looks at. */
  static final int LOOKAHEAD = 40;

  private static final int WINDOW = WindowedAutocorrelation.WINDOW;

  /** Where the half that is being coded starts in the window. */
  static final int START = WINDOW - LOOKAHEAD - HALF;

  private static final int[] ROOT_GRID = Tables.ints("g729/root-grid");

  /** γ = 0.75 makes the weighted filter 1/A(z/γ). */
  private static final int[] WEIGHTING = LpFilters.powers(24576);

  /** The pitch search's signal also passes through 1 / (1 - 0.7/z); Q15. */
  private static final int LOW_PASS = 22938;

  private final HighPass highPass = HighPass.ofInput();
  private final WindowedAutocorrelation autocorrelation;
  private final Durbin durbin = new Durbin();
  private final LspRoots roots = LspRoots.ofG729(ROOT_GRID);
  private final LsfSearch lsfSearch = new LsfSearch();
  private final PredictedSpectrum spectrum = new PredictedSpectrum();
  private final DecimatedPitch pitch = new DecimatedPitch();
  private final ExcitationHistory excitation = new ExcitationHistory();
  private final SubframeSearch subframes = new SubframeSearch(excitation);

  private final boolean dtx;
  private final ActivityDetector detector = new ActivityDetector();
  private final DescriptorSchedule schedule = new DescriptorSchedule(durbin, roots, spectrum);
  private final RandomExcitation noise = new RandomExcitation();

  private final int[] speech = new int[WINDOW];

  /** The unquantized pairs of the last half of speech, for when no others can be found. */
  private final int[] spareLsp = LineSpectrum.initialLsp();

  private final int[] lsp = new int[ORDER];
  private final int[] scratchFilter = new int[ORDER + 1];
  private final int[][] filters = new int[2][ORDER + 1];
  private final int[][] weightedFilters = new int[2][ORDER + 1];
  private final int[] residual = new int[SUBFRAME];

  G729Encoder(boolean dtx) {
    this.dtx = dtx;
    autocorrelation = new WindowedAutocorrelation(dtx ? WindowedAutocorrelation.MOST_LAGS : ORDER);
  }

  @Override
  public void encode(short[] pcm, int mode, Frame frame) {
    for (int half = 0; half < 2; half++) {
      append(pcm, half * HALF);
      G729Frames.close(frame, half, encodeHalf(frame.values(), G729Frames.open(frame, half)));
    }
  }

  private void append(short[] pcm, int from) {
    System.arraycopy(speech, HALF, speech, 0, WINDOW - HALF);
    for (int n = 0; n < HALF; n++) {
      speech[WINDOW - HALF + n] = highPass.filter(pcm[from + n]);
    }
  }

  private Kind encodeHalf(short[] values, int at) {
    autocorrelation.compute(speech);
    durbin.solve(autocorrelation.values, scratchFilter);
    roots.find(scratchFilter, spareLsp, lsp);
    boolean afterSpeech = detector.wasActive();
    boolean active =
        !dtx || detector.detect(speech, autocorrelation, lsp, durbin.secondReflection());
    if (dtx) {
      schedule.observe(autocorrelation);
    }
    Kind kind = active ? encodeSpeech(values, at) : encodeNoise(afterSpeech, values, at);
    pitch.advance();
    excitation.advance(active);
    return kind;
  }

  private Kind encodeSpeech(short[] values, int at) {
    noise.restart();
    System.arraycopy(lsp, 0, spareLsp, 0, ORDER);
    lsfSearch.search(lsp, spectrum, values, at);
    spectrum.takeSpeech(values[at + G729Frames.FIRST_STAGE], values[at + G729Frames.SECOND_STAGE]);
    spectrum.advance(true, filters[0], filters[1]);
    for (int i = 0; i < 2; i++) {
      weigh(i, excitation.samples, ExcitationHistory.START + i * SUBFRAME);
    }
    subframes.search(weightedFilters, pitch.search(), values, at);
    return Kind.SPEECH;
  }

  /** Does what the decoder will, and keeps the searches' memories ready for the next speech. */
  private Kind encodeNoise(boolean afterSpeech, short[] values, int at) {
    int descriptor = schedule.describe(afterSpeech);
    if (descriptor != DescriptorSchedule.NONE) {
      Descriptor.write(descriptor, values, at);
      spectrum.takeDescriptor(Descriptor.spectrum(descriptor));
      noise.setLevel(Descriptor.level(descriptor));
    }
    spectrum.advance(false, filters[0], filters[1]);
    noise.begin(afterSpeech);
    for (int i = 0; i < 2; i++) {
      int start = ExcitationHistory.START + i * SUBFRAME;
      noise.generate(excitation, start);
      weigh(i, residual, 0);
      for (int n = 0; n < SUBFRAME; n++) {
        residual[n] = clip16(residual[n] - excitation.samples[start + n]);
      }
      subframes.follow(noise, weightedFilters[i], residual);
    }
    return descriptor == DescriptorSchedule.NONE ? Kind.NOT_SENT : Kind.SID;
  }

  /** Writes a subframe's residual, its weighted filter and its weighted speech (A.3.3). */
  private void weigh(int subframe, int[] target, int to) {
    int[] weighted = weightedFilters[subframe];
    LpFilters.residual(filters[subframe], speech, START + subframe * SUBFRAME, target, to);
    LpFilters.expandBandwidth(filters[subframe], WEIGHTING, weighted);
    scratchFilter[0] = weighted[0];
    for (int i = 1; i <= ORDER; i++) {
      scratchFilter[i] = clip16(weighted[i] - ((weighted[i - 1] * LOW_PASS) >> 15));
    }
    int start = DecimatedPitch.START + subframe * SUBFRAME;
    LpFilters.synthesize(scratchFilter, target, to, pitch.speech, start, SUBFRAME);
  }

  @Override
  public boolean isHomingFrame(short[] pcm) {
    return false;
  }

  @Override
  public void exchange(StateExchange state) {
    highPass.exchange(state);
    state.values(speech, HALF, WINDOW - HALF);
    state.values(spareLsp);
    durbin.exchange(state);
    spectrum.exchange(state);
    pitch.exchange(state);
    excitation.exchange(state);
    subframes.exchange(state);
    if (dtx) {
      detector.exchange(state);
      schedule.exchange(state);
      noise.exchange(state);
    }
  }
}
