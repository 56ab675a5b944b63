package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.hr.Vselp.FRAME;
import static io.speechbeam.codec.internal.hr.Vselp.MODE;
import static io.speechbeam.codec.internal.hr.Vselp.START;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;
import static io.speechbeam.codec.internal.hr.Vselp.UNVOICED;
import static io.speechbeam.codec.internal.hr.VselpCodebook.FIRST_UNVOICED;
import static io.speechbeam.codec.internal.hr.VselpCodebook.SECOND_UNVOICED;
import static io.speechbeam.codec.internal.hr.VselpCodebook.VOICED;
import static io.speechbeam.codec.internal.hr.WeightedSpeech.HISTORY;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * Analysis by synthesis: chooses each subframe's lag, codewords and gains so that its excitation
 * through the weighting filters matches the weighted speech (TS 46.020 clauses 4.1.8.5 to 4.1.11).
 */
final class SubframeEncoder implements StreamState {
  private final CombinedExcitation excitation = new CombinedExcitation();

  /** The excitation through the weighted synthesis filter, laid out as the weighted speech is. */
  private final int[] synthesis = new int[HISTORY + FRAME];

  private final SoftInterpolation spectra;
  private final int[] speech;
  private final OpenLoopSearch openLoop;
  private final ClosedLoopSearch closedLoop = new ClosedLoopSearch();
  private final HarmonicWeighting harmonics = new HarmonicWeighting();
  private final FilteredBasis voicedBasis = new FilteredBasis(VOICED);
  private final FilteredBasis firstBasis = new FilteredBasis(FIRST_UNVOICED);
  private final FilteredBasis secondBasis = new FilteredBasis(SECOND_UNVOICED);
  private final CodeSearch codeSearch = new CodeSearch();
  private final GainSearch gains = new GainSearch();
  private final int[] target = Vselp.newVector();
  private final int[] first = Vselp.newVector();
  private final int[] second = Vselp.newVector();
  private final int[] combedSpeech = new int[SUBFRAME];
  private final int[] combedRinging = new int[SUBFRAME];
  private int targetShift;
  private int lagCode;

  SubframeEncoder(SoftInterpolation spectra, WeightedSpeech weighted, OpenLoopSearch openLoop) {
    this.spectra = spectra;
    this.speech = weighted.samples();
    this.openLoop = openLoop;
  }

  /** Writes a subframe's parameters for the mode that is among them. */
  void encode(int subframe, short[] parameters) {
    int[] filter = spectra.filter(subframe, WeightedSpeech.FILTER);
    int at = WeightedSpeech.at(subframe);
    Filters.ring(filter, synthesis, at);
    setTarget(speech, synthesis, at);
    targetShift = Energies.fittingShift(Energies.ofShifted(target, START, 2));
    Vselp.shiftDown(target, targetShift);
    if (parameters[MODE] == UNVOICED) {
      searchUnvoiced(subframe, filter, parameters);
      follow(subframe, parameters);
    } else {
      encodeVoiced(subframe, filter, parameters);
      updateSynthesis(subframe);
    }
  }

  /** Keeps in step with a decoder that is given this unvoiced subframe. */
  void follow(int subframe, short[] parameters) {
    excitation.combineUnvoiced(subframe, parameters, spectra.excitationAmplitude(subframe));
    updateSynthesis(subframe);
  }

  private void setTarget(int[] wanted, int[] ringing, int at) {
    for (int n = 0; n < SUBFRAME; n++) {
      target[START + n] = clip16(wanted[at + n] - ringing[at + n]);
    }
  }

  private void searchUnvoiced(int subframe, int[] filter, short[] parameters) {
    int targetEnergy = Energies.of(target, START);
    firstBasis.synthesize(filter);
    int firstCode = codeSearch.search(firstBasis, target, targetEnergy);
    firstBasis.combine(firstCode, first);
    secondBasis.synthesize(filter);
    secondBasis.decorrelate(first, Energies.of(first, START));
    int secondCode = codeSearch.search(secondBasis, target, targetEnergy);

    Filters.synthesize(filter, FIRST_UNVOICED.vector(firstCode), 0, first, START);
    Filters.synthesize(filter, SECOND_UNVOICED.vector(secondCode), 0, second, START);
    gains.measure(target, first, second);
    parameters[Vselp.firstCode(subframe)] = (short) firstCode;
    parameters[Vselp.secondCode(subframe)] = (short) secondCode;
    chooseGains(
        subframe,
        FIRST_UNVOICED.amplitude(firstCode),
        SECOND_UNVOICED.amplitude(secondCode),
        parameters);
  }

  private void encodeVoiced(int subframe, int[] filter, short[] parameters) {
    int chosen =
        closedLoop.search(subframe, openLoop.lagCode(subframe), excitation, filter, target);
    parameters[Vselp.firstCode(subframe)] =
        (short) (subframe == 0 ? chosen : chosen - lagCode + Lags.SAME_LAG);
    lagCode = chosen;

    weighTarget(subframe);
    int[] prediction = closedLoop.prediction();
    int[] filteredPrediction = closedLoop.filteredPrediction();
    harmonics.filterFromRest(filteredPrediction, START, 1);
    Vselp.shiftDown(prediction, closedLoop.shift());
    Vselp.shiftDown(filteredPrediction, closedLoop.shift());

    voicedBasis.synthesize(filter);
    voicedBasis.weigh(harmonics);
    voicedBasis.decorrelate(filteredPrediction, Energies.of(filteredPrediction, START));
    int code = codeSearch.search(voicedBasis, target, Energies.of(target, START));
    parameters[Vselp.secondCode(subframe)] = (short) code;

    Filters.synthesize(filter, VOICED.vector(code), 0, second, START);
    harmonics.filterFromRest(second, START, 1);
    gains.measure(target, filteredPrediction, second);
    int predicted = Energies.amplitude(prediction, START, 0);
    chooseGains(subframe, predicted, VOICED.amplitude(code), parameters);
    int amplitude = spectra.excitationAmplitude(subframe);
    excitation.combineVoiced(subframe, parameters, amplitude, prediction, predicted);
  }

  /** Makes the target anew with harmonic weighting, which the lag search does without. */
  private void weighTarget(int subframe) {
    harmonics.tune(openLoop.pitch(subframe), openLoop.harmonicGain(subframe));
    harmonics.filter(speech, WeightedSpeech.at(subframe), combedSpeech);
    harmonics.filter(synthesis, WeightedSpeech.at(subframe), combedRinging);
    setTarget(combedSpeech, combedRinging, 0);
    Vselp.shiftDown(target, targetShift);
  }

  private void chooseGains(
      int subframe, int firstAmplitude, int secondAmplitude, short[] parameters) {
    int amplitude = spectra.excitationAmplitude(subframe);
    int firstUnit = Energies.ratio(amplitude, firstAmplitude);
    int secondUnit = Energies.ratio(amplitude, secondAmplitude);
    parameters[Vselp.gainCode(subframe)] =
        (short) gains.search(parameters[MODE], firstUnit, secondUnit, targetShift);
  }

  private void updateSynthesis(int subframe) {
    Filters.synthesize(
        spectra.filter(subframe, WeightedSpeech.FILTER),
        excitation.samples(),
        CombinedExcitation.at(subframe),
        synthesis,
        WeightedSpeech.at(subframe));
  }

  void endFrame() {
    excitation.endFrame();
    System.arraycopy(synthesis, FRAME, synthesis, 0, HISTORY);
  }

  @Override
  public void exchange(StateExchange state) {
    excitation.exchange(state);
    state.values(synthesis, 0, HISTORY);
  }
}
