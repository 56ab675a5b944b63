package io.speechbeam.codec.internal.kernels;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

/**
 * The choice of the next two pulses of a code vector, one on each of two tracks (TS 26.090 clause
 * 5.7.2). It gives the correlation and the energy that a candidate would have, rounded and limited
 * as the standards do. A candidate is named by its pulses' places on their tracks.
 */
public final class PulsePair {
  /** For each slot, what a pulse there adds to the energy of the pulses so far. */
  public final int[] added = new int[PulseTables.ROW];

  final PulseTables tables;
  int firstSlots;
  int secondSlots;
  int firstTrack;
  int correlation;
  int energy;
  int shift;

  /** By how many bits the standards round what the second pulse adds. */
  int secondRounding;

  /** Makes a choice that reads these tables. */
  public PulsePair(PulseTables tables) {
    this.tables = tables;
  }

  /**
   * Sets the tracks, and the sums of the pulses so far.
   *
   * @param energy on the scale of the matrix; with the new pair it is divided by 2^shift
   */
  public void prepare(int firstTrack, int secondTrack, int correlation, int energy, int shift) {
    this.firstTrack = firstTrack;
    this.firstSlots = firstTrack * tables.stride;
    this.secondSlots = secondTrack * tables.stride;
    this.correlation = correlation;
    this.energy = energy;
    this.shift = shift;
    this.secondRounding = shift < 6 ? 3 : 4;
  }

  /** Returns the correlation of the code vector with a candidate in it. */
  public int correlationWith(int first, int second) {
    int withFirst = clip16(correlation + tables.correlation[firstSlots + first]);
    return clip16(withFirst + tables.correlation[secondSlots + second]);
  }

  /** Returns the energy of the code vector with a candidate in it, divided by 2^shift. */
  public int energyWith(int first, int second) {
    int bits = secondRounding;
    int ofSecond = clip16((added[secondSlots + second] + (1 << bits >> 1)) >> bits) << bits;
    int both = energy + added[firstSlots + first] + ofSecond;
    if ((short) (both >> shift) != both >> shift) {
      both = (both >> 31) ^ ((0x8000 << shift) - 1);
    }
    int row = PulseTables.row(first * tables.tracks + firstTrack);
    return clip16((both + tables.matrix[row + secondSlots + second] + (1 << shift >> 1)) >> shift);
  }
}
