package io.speechbeam.codec.internal.amrwb.common;

import static io.speechbeam.codec.internal.amrwb.common.Wideband.FRAME;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.START;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.SUBFRAME;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.FixedPoint;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Each guarded shortcut equals its saturating twin, on levels that lie on both sides of the guard.
 */
class WideArithmeticTest {
  private static final int TRIALS = 3000;

  private final Random random = new Random(1);

  @Test
  void allPoleFilterEqualsTheSaturatingOne() {
    for (int trial = 0; trial < TRIALS; trial++) {
      int[] a = filter(trial % 3 == 0 ? 20 : 16, trial % 7 == 0 ? 2048 : 4096);
      int gain = trial % 4 == 0 ? 1 << 14 : a[0] >> 1;
      int[] x = samples(80);
      int[] fast = samples(WideAllPoleFilter.MEMORY + 80);
      int[] slow = fast.clone();
      WideAllPoleFilter.apply(a, gain, x, 0, fast, WideAllPoleFilter.MEMORY, 80);
      WideAllPoleFilter.applySaturating(a, gain, x, 0, slow, WideAllPoleFilter.MEMORY, 80);
      assertArrayEquals(slow, fast);
    }
  }

  @Test
  void lowBandFilterEqualsTheSaturatingOne() {
    for (int trial = 0; trial < TRIALS; trial++) {
      int[] a = filter(16, 4096);
      int gain = a[0] >> (4 + random.nextInt(9));
      int[] x = vector();
      int[] fast = samples(ORDER + SUBFRAME);
      Arrays.setAll(fast, n -> fast[n] * 4096 + random.nextInt(4096));
      int[] slow = fast.clone();
      LowBand.filter(a, gain, x, fast);
      LowBand.filterSaturating(a, gain, x, slow);
      assertArrayEquals(slow, fast);
    }
  }

  @Test
  void filtersThatABoundCallsSafeEqualTheSaturatingOnes() {
    int safeTrials = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      int[] taps = samples(16);
      int[] x = samples(96);
      boolean safe =
          FirFilter.isSafe(FirFilter.gain(taps), Blocks.peak(x, 0, 96))
              || Blocks.cannotSaturate(Blocks.squares(taps, 0, 16), Blocks.squares(x, 0, 96));
      FirFilter filter = new FirFilter(taps, FirFilter.offsets(0, -1, 16), random.nextInt(16));
      int[] fast = new int[80];
      int[] slow = new int[80];
      filter.apply(safe, 0, x, 16, fast, 0, 80);
      filter.apply(false, 0, x, 16, slow, 0, 80);
      assertArrayEquals(slow, fast);
      safeTrials += safe ? 1 : 0;
    }
    assertTrue(safeTrials > TRIALS / 2 && safeTrials < TRIALS);
  }

  @Test
  void sumsOfProductsAreTheStandards() {
    for (int trial = 0; trial < TRIALS; trial++) {
      int[] x = samples(384);
      int[] y = samples(384);
      int count = 16 * (1 + random.nextInt(24));
      assertEquals(Blocks.dotSaturating(1, x, 0, y, 0, count), Blocks.dot(1, x, 0, y, 0, count));
      assertEquals(
          Arrays.stream(x, 0, count).mapToLong(v -> (long) v * v).sum(),
          Blocks.squares(x, 0, count));
    }
  }

  @Test
  void scalingABlockEqualsScalingEachSample() {
    for (int exponent = -20; exponent <= 20; exponent++) {
      int[] x = samples(64);
      x[0] = Short.MIN_VALUE;
      x[1] = Short.MAX_VALUE;
      x[2] = -1;
      int[] scaled = new int[64];
      Blocks.scale(x, 0, exponent, scaled, 0, 64);
      for (int n = 0; n < 64; n++) {
        assertEquals(Blocks.rescale(x[n], exponent), scaled[n]);
      }
    }
  }

  @Test
  void combinedExcitationEqualsTheSaturatingOne() {
    for (int trial = 0; trial < TRIALS; trial++) {
      int[] pitch = vector();
      int[] code = vector();
      int pitchGain = random.nextInt(21235);
      int codeGain = random.nextInt(1 << random.nextInt(16));
      int[] fast = new int[SUBFRAME];
      int[] slow = new int[SUBFRAME];
      Enhancer.combine(pitch, pitchGain, code, codeGain, fast, 0);
      Enhancer.combineSaturating(pitch, pitchGain, code, codeGain, slow, 0);
      assertArrayEquals(slow, fast);
    }
  }

  @Test
  void ispConversionEqualsTheSaturatingOne() {
    IspConverter converter = new IspConverter();
    for (int trial = 0; trial < 10 * TRIALS; trial++) {
      // ISPs that crowd at one end make large coefficients.
      int[] isp = random.ints(ORDER, 32767 - (1 + random.nextInt(65535)), 32768).toArray();
      isp[ORDER - 1] = (short) random.nextInt();
      int[] fast = new int[ORDER + 1];
      int[] slow = new int[ORDER + 1];
      converter.toFilter(isp, fast);
      converter.toFilterSaturating(isp, slow);
      assertArrayEquals(slow, fast);
    }
  }

  @Test
  void noiseInBlocksIsTheSequenceOfSingleNumbers() {
    WhiteNoise blocks = new WhiteNoise();
    WhiteNoise singles = new WhiteNoise();
    int[] block = new int[FRAME];
    for (int count = 16; count <= FRAME; count += 16) {
      blocks.fill(3, block, 0, count);
      for (int n = 0; n < count; n++) {
        assertEquals(singles.next() >> 3, block[n]);
      }
    }
  }

  @Test
  void everyChoiceOfPulsesComesBackFromItsIndexes() {
    Frame frame = new Frame();
    Parameters parameters = new Parameters();
    for (int trial = 0; trial < 3 * TRIALS; trial++) {
      WideMode mode = WideMode.of(1 + trial % 8);
      long signs = random.nextLong();
      int[] positions = new int[mode.pulses()];
      int[] code = Wideband.vector();
      for (int track = 0, i = 0; track < WideMode.TRACKS; track++) {
        for (int pulse = 0; pulse < mode.pulses(track); pulse++, i++) {
          positions[i] = WideMode.TRACKS * random.nextInt(16) + track;
          code[START + positions[i]] += (signs >> positions[i] & 1) == 0 ? 512 : -512;
        }
      }
      parameters.start(frame);
      PulseIndexes.encode(mode, positions, code, parameters);
      int[] decoded = Wideband.vector();
      PulseIndexes.decode(mode, frame.values(), 0, decoded);
      assertArrayEquals(code, decoded);
    }
  }

  /** Returns small coefficients, which are stable, up to large ones, which are not. */
  private int[] filter(int order, int one) {
    int[] a = samples(order + 1);
    a[0] = one;
    return a;
  }

  private int[] vector() {
    int[] vector = Wideband.vector();
    System.arraycopy(samples(SUBFRAME), 0, vector, START, SUBFRAME);
    return vector;
  }

  private int[] samples(int count) {
    int range = 1 << (4 + random.nextInt(13));
    return random.ints(count, -range, range).map(FixedPoint::clip16).toArray();
  }
}
