package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.hr.Vselp.FRAME;
import static io.speechbeam.codec.internal.hr.Vselp.ORDER;
import static io.speechbeam.codec.internal.hr.Vselp.START;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAME;
import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAMES;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/**
 * Drives single blocks into saturations and instabilities that whole signals seldom or never reach.
 * Each checksum is that of the matching routines of GSM 06.06 on the same inputs.
 */
class ExtremeInputsTest {
  private static final int ROUNDS = 600;

  private final Draws draws = new Draws(1);
  private final LpcConverter converter = new LpcConverter();
  private int checksum;

  @Test
  void spectralConversionsMatchTheStandard() {
    AutocorrelationLattice lattice = new AutocorrelationLattice();
    int[] direct = new int[ORDER];
    int[] autocorrelation = new int[ORDER + 1];
    for (int round = 0; round < ROUNDS; round++) {
      int[] reflection = draws.reflection();
      add(converter.toDirect(reflection, direct) ? 0 : 1);
      add(direct);
      add(converter.toReflectionIfStable(direct, reflection) ? 0 : 1);
      converter.toReflection(direct, reflection);
      add(reflection);
      converter.toAutocorrelation(reflection, autocorrelation);
      add(autocorrelation);
      lattice.solve(autocorrelation, reflection);
      add(reflection);
    }
    assertEquals(-1618139312, checksum);
  }

  @Test
  void spectralQuantizerMatchesTheStandard() {
    ReflectionQuantizer quantizer = new ReflectionQuantizer();
    int[] autocorrelation = new int[ORDER + 1];
    short[] parameters = new short[Vselp.PARAMETERS];
    for (int round = 0; round < ROUNDS; round++) {
      converter.toAutocorrelation(draws.reflection(), autocorrelation);
      quantizer.quantize(autocorrelation, parameters);
      add(parameters[1], parameters[2], parameters[3]);
    }
    assertEquals(-535441103, checksum);
  }

  @Test
  void codeSearchMatchesTheStandard() {
    FilteredBasis voiced = new FilteredBasis(VselpCodebook.VOICED);
    FilteredBasis unvoiced = new FilteredBasis(VselpCodebook.FIRST_UNVOICED);
    HarmonicWeighting harmonics = new HarmonicWeighting();
    CodeSearch search = new CodeSearch();
    int[] filter = new int[ORDER];
    for (int round = 0; round < ROUNDS; round++) {
      converter.toDirect(draws.reflection(), filter);
      int[] target = draws.vector();
      int[] other = draws.vector();
      harmonics.tune(126 + draws.below(150), draws.below(32768));
      voiced.synthesize(filter);
      voiced.weigh(harmonics);
      voiced.decorrelate(other, Energies.of(other, START));
      add(search.search(voiced, target, Energies.of(target, START)));
      unvoiced.synthesize(filter);
      int code = search.search(unvoiced, target, Energies.of(target, START));
      unvoiced.combine(code, other);
      add(code);
      addSubframe(other, START);
    }
    assertEquals(22662652, checksum);
  }

  @Test
  void openLoopSearchMatchesTheStandard() {
    OpenLoopSearch search = new OpenLoopSearch();
    int[] speech = new int[WeightedSpeech.HISTORY + FRAME];
    for (int round = 0; round < ROUNDS; round++) {
      int period = 1 + draws.below(200);
      draws.fill(speech, 0, period);
      for (int n = period; n < speech.length; n++) {
        speech[n] = speech[n - period] * (64 - draws.below(8)) / 64;
      }
      add(search.measure(speech, draws.below(32), draws.below(32)));
      int mode = search.search();
      add(mode);
      for (int subframe = 0; subframe < SUBFRAMES && mode != Vselp.UNVOICED; subframe++) {
        add(search.lagCode(subframe), search.pitch(subframe), search.harmonicGain(subframe));
      }
    }
    assertEquals(-636012110, checksum);
  }

  @Test
  void gainsMatchTheStandard() {
    GainSearch quantizer = new GainSearch();
    CombinedExcitation excitation = new CombinedExcitation();
    short[] parameters = new short[Vselp.PARAMETERS];
    for (int round = 0; round < ROUNDS; round++) {
      int mode = 1 + draws.below(3);
      int code = draws.below(512);
      int amplitude = Normalized.of(16384 + draws.below(16384), draws.below(16) - 4);
      int[] prediction = draws.vector();
      int predicted = Energies.amplitude(prediction, START, 0);
      int firstUnit = Energies.ratio(amplitude, predicted);
      int secondUnit = Energies.ratio(amplitude, VselpCodebook.VOICED.amplitude(code));
      quantizer.measure(draws.vector(), draws.vector(), draws.vector());
      add(quantizer.search(mode, firstUnit, secondUnit, draws.below(3)));
      parameters[Vselp.MODE] = (short) mode;
      parameters[Vselp.secondCode(0)] = (short) code;
      parameters[Vselp.gainCode(0)] = (short) draws.below(32);
      add(excitation.combineVoiced(0, parameters, amplitude, prediction, predicted));
      addSubframe(excitation.samples(), CombinedExcitation.at(0));
    }
    assertEquals(427519413, checksum);
  }

  private void addSubframe(int[] signal, int at) {
    for (int n = 0; n < SUBFRAME; n++) {
      add(signal[at + n]);
    }
  }

  private void add(int... values) {
    for (int value : values) {
      checksum = checksum * 1_000_003 + value;
    }
  }
}
