package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.kernels.Lanes.EXACT;
import static io.speechbeam.codec.internal.kernels.Lanes.INTS;
import static io.speechbeam.codec.internal.kernels.Lanes.LANES;
import static jdk.incubator.vector.IntVector.broadcast;
import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MIN;

import jdk.incubator.vector.IntVector;

/** The inner loops of the vector quantizers with one entry in each lane. */
final class VectorQuantizerKernels implements QuantizerKernels {
  private static final QuantizerKernels PLAIN = new PlainQuantizerKernels();
  ;

  @Override
  public void distances(int[][] columns, int[] vector, int[] weights, int from, int[] output) {
    // Of three elements the last is taken twice, the second time with no weight.
    int last = columns.length - 1;
    int[] column0 = columns[0];
    int[] column1 = columns[1];
    int[] column2 = columns[2];
    int[] column3 = columns[last];
    IntVector value0 = EXACT.cast(broadcast(INTS, vector[from]));
    IntVector value1 = EXACT.cast(broadcast(INTS, vector[from + 1]));
    IntVector value2 = EXACT.cast(broadcast(INTS, vector[from + 2]));
    IntVector value3 = EXACT.cast(broadcast(INTS, vector[from + last]));
    IntVector weight0 = broadcast(INTS, weights[from]);
    IntVector weight1 = broadcast(INTS, weights[from + 1]);
    IntVector weight2 = broadcast(INTS, weights[from + 2]);
    IntVector weight3 = broadcast(INTS, weights[from + last] * (last - 2));
    for (int i = 0; i < column0.length; i += LANES) {
      IntVector e0 = value0.sub(fromArray(INTS, column0, i)).mul(weight0).lanewise(ASHR, 15);
      IntVector e1 = value1.sub(fromArray(INTS, column1, i)).mul(weight1).lanewise(ASHR, 15);
      IntVector e2 = value2.sub(fromArray(INTS, column2, i)).mul(weight2).lanewise(ASHR, 15);
      IntVector e3 = value3.sub(fromArray(INTS, column3, i)).mul(weight3).lanewise(ASHR, 15);
      e0.mul(e0).add(e1.mul(e1)).add(e2.mul(e2)).add(e3.mul(e3)).intoArray(output, i);
    }
  }

  /** A product of 45 bits is formed from the upper and the lower half of the term. */
  @Override
  public void addGainErrors(
      int[] pitchGains, int[] factors, int predicted, int[] terms, int[] errors) {
    int term0 = terms[0];
    int term1 = terms[1];
    int term2 = terms[2];
    int term3 = terms[3];
    int term4 = terms[4];
    for (int i = 0; i < pitchGains.length; i += LANES) {
      IntVector pitch = EXACT.cast(fromArray(INTS, pitchGains, i));
      IntVector code = EXACT.cast(fromArray(INTS, factors, i)).mul(predicted).lanewise(ASHR, 15);
      IntVector pitches = pitch.mul(pitch).lanewise(ASHR, 15);
      IntVector codes = code.mul(code).lanewise(ASHR, 15);
      IntVector both = code.mul(pitch).lanewise(ASHR, 15);
      EXACT
          .cast(fromArray(INTS, errors, i))
          .add(pitches.mul(term0 >> 16).add(pitches.mul(term0 & 0xFFFE).lanewise(ASHR, 16)))
          .add(pitch.mul(term1 >> 16).add(pitch.mul(term1 & 0xFFFE).lanewise(ASHR, 16)))
          .add(codes.mul(term2 >> 16).add(codes.mul(term2 & 0xFFFE).lanewise(ASHR, 16)))
          .add(code.mul(term3 >> 16).add(code.mul(term3 & 0xFFFE).lanewise(ASHR, 16)))
          .add(both.mul(term4 >> 16).add(both.mul(term4 & 0xFFFE).lanewise(ASHR, 16)))
          .intoArray(errors, i);
    }
  }

  @Override
  public void fineGainErrors(
      int[] factors, int predicted, int pitch, int[] terms, int start, int[] errors, int to) {
    int term2 = terms[2];
    int term3 = terms[3];
    int term4 = terms[4];
    for (int i = 0; i < factors.length; i += LANES) {
      IntVector code = EXACT.cast(fromArray(INTS, factors, i)).mul(predicted).lanewise(ASHR, 15);
      IntVector codes = code.mul(code);
      IntVector both = code.mul(pitch);
      IntVector codesHigh = codes.lanewise(ASHR, 15);
      IntVector bothHigh = both.lanewise(ASHR, 15);
      code.mul(term3 >> 16)
          .add(code.mul(term3 & 0xFFFE).lanewise(ASHR, 16))
          .add(codesHigh.mul(term2 >> 16))
          .add(codesHigh.mul(term2 & 0xFFFE).lanewise(ASHR, 16))
          .add(codes.and(0x7FFF).mul(term2 >> 16).lanewise(ASHR, 15))
          .add(bothHigh.mul(term4 >> 16))
          .add(bothHigh.mul(term4 & 0xFFFE).lanewise(ASHR, 16))
          .add(both.and(0x7FFF).mul(term4 >> 16).lanewise(ASHR, 15))
          .lanewise(LSHL, 1)
          .add(start)
          .intoArray(errors, to + i);
    }
  }

  @Override
  public int indexOfLeast(int[] values, int count) {
    if (count % LANES != 0) {
      return PLAIN.indexOfLeast(values, count);
    }
    IntVector least = broadcast(INTS, Integer.MAX_VALUE);
    for (int i = 0; i < count; i += LANES) {
      least = EXACT.cast(fromArray(INTS, values, i)).min(least);
    }
    int wanted = EXACT.cast(least).reduceLanes(MIN);
    IntVector numbers = EXACT.cast(fromArray(INTS, Lanes.NUMBERS, 0));
    IntVector first = broadcast(INTS, count);
    for (int i = 0; i < count; i += LANES) {
      // A lane with another value gets all ones in its index, but for the sign.
      IntVector difference = EXACT.cast(fromArray(INTS, values, i)).sub(wanted);
      IntVector other = difference.neg().or(difference).lanewise(ASHR, 31).lanewise(LSHR, 1);
      first = numbers.add(i).or(other).min(first);
    }
    return EXACT.cast(first).reduceLanes(MIN);
  }
}
