package io.speechbeam.codec.internal.amr;

import static io.speechbeam.codec.internal.acelp.TenPulses.place;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.internal.acelp.Subframes;
import io.speechbeam.codec.internal.acelp.TenPulses;

/** The algebraic codebooks (TS 26.090 clause 5.7.1). Below 12.2 a code vector is Q13. */
public final class AmrPulses {
  /** At 4.75 and 5.15: the tracks of the two pulses, by subset and subframe. */
  private static final int[] TRACK_PAIRS = {0, 2, 0, 3, 0, 2, 0, 3, 1, 3, 2, 4, 1, 4, 1, 4};

  private AmrPulses() {}

  /** Writes the code vector of the values from {@code at}, and returns how many they are. */
  public static int decode(AmrMode mode, int subframe, short[] values, int at, int[] code) {
    if (mode == AmrMode.MR122) {
      TenPulses.decode(values, at, code);
      return 10;
    }
    Subframes.clear(code);
    if (mode == AmrMode.MR102) {
      eightPulses(values, at, code);
      return 7;
    }
    int bits = values[at];
    int signs = values[at + 1];
    switch (mode) {
      case MR475, MR515 -> twoPulsesOnSubsets(subframe, bits, signs, code);
      case MR59 -> twoPulses(bits, signs, code);
      case MR67 -> threePulses(bits, signs, code);
      default -> fourPulses(bits, signs, code);
    }
    return 2;
  }

  private static void twoPulsesOnSubsets(int subframe, int bits, int signs, int[] code) {
    int pair = 8 * (bits >> 6) + 2 * subframe;
    code[5 * (bits & 7) + TRACK_PAIRS[pair]] = pulse(signs);
    code[5 * ((bits >> 3) & 7) + TRACK_PAIRS[pair + 1]] = pulse(signs >> 1);
  }

  private static void twoPulses(int bits, int signs, int[] code) {
    int track = (bits >> 4) & 3;
    code[5 * ((bits >> 1) & 7) + 1 + 2 * (bits & 1)] = pulse(signs);
    code[5 * (bits >> 6) + (track == 3 ? 4 : track)] = pulse(signs >> 1);
  }

  private static void threePulses(int bits, int signs, int[] code) {
    code[5 * (bits & 7)] = pulse(signs);
    code[5 * ((bits >> 4) & 7) + 1 + 2 * ((bits >> 3) & 1)] = pulse(signs >> 1);
    code[5 * (bits >> 8) + 2 + 2 * ((bits >> 7) & 1)] = pulse(signs >> 2);
  }

  private static void fourPulses(int bits, int signs, int[] code) {
    code[5 * place(bits)] = pulse(signs);
    code[5 * place(bits >> 3) + 1] = pulse(signs >> 1);
    code[5 * place(bits >> 6) + 2] = pulse(signs >> 2);
    code[5 * place(bits >> 10) + 3 + ((bits >> 9) & 1)] = pulse(signs >> 3);
  }

  private static int pulse(int sign) {
    return (sign & 1) * 16383 - 8192;
  }

  /** Ten places a track: three share ten bits, twice over, and the last two share seven. */
  private static void eightPulses(short[] values, int at, int[] code) {
    int first = values[at + 4];
    int second = values[at + 5];
    int third = values[at + 6];
    int pair = ((third >> 2) * 25 + 12) >> 5;
    int row = pair / 5;
    int column = row % 2 == 0 ? pair % 5 : 4 - pair % 5;
    twoOnTrack(0, values[at], placeOfThree(first, 0, 1), placeOfThree(first, 1, 5), code);
    twoOnTrack(1, values[at + 1], placeOfThree(first, 2, 25), placeOfThree(second, 2, 25), code);
    twoOnTrack(2, values[at + 2], placeOfThree(second, 0, 1), placeOfThree(second, 1, 5), code);
    twoOnTrack(3, values[at + 3], 2 * column + (third & 1), 2 * row + ((third >> 1) & 1), code);
  }

  /** A place's lowest bit is sent as it is, and the rest as a digit of a number in base five. */
  private static int placeOfThree(int bits, int number, int digitWeight) {
    return 2 * (Math.min(bits >> 3, 124) / digitWeight % 5) + ((bits >> number) & 1);
  }

  private static void twoOnTrack(int track, int sign, int first, int second, int[] code) {
    int pulse = 8191 * (1 - 2 * sign);
    code[4 * first + track] = pulse;
    code[4 * second + track] += pulse * (((second - first) >> 31) | 1);
  }
}
