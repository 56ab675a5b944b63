package io.speechbeam.codec.internal.kernels;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector shapes of the kernels, and the rules that keep a kernel fast.
 *
 * <p>The compiler keeps a vector in a register only where it knows the vector's exact class. Where
 * it does not, the vector goes to the heap, and the kernel is many times slower for as long as the
 * process lives. Java 17 knows the class of an operation's result if it knew that of the receiver.
 * Otherwise it guesses from a profile that all kernels share, which may not be ready, or may have
 * seen two widths. So no kernel leaves it to guess, as {@code KernelAllocationTest} checks:
 *
 * <ul>
 *   <li>Before a method is called on a vector that was loaded, broadcast, converted or carried by a
 *       loop, {@code EXACT.cast} names its class. That costs nothing. An argument needs none,
 *       unless a loop carried it and it is compared or added to itself. In a long kernel the
 *       compiler puts off the last operations, so their results need one too before they are
 *       stored.
 *   <li>No vector is passed to, or returned from, a method of ours, which might not be inlined.
 *   <li>No vector is kept in a field, not even zero: a loop that starts from one stays on the heap.
 *   <li>No vector is carried through two nested loops, and none is chosen by a branch.
 * </ul>
 */
final class Lanes {
  /** Eight lanes, or four where the processor has no more. Both divide a subframe and a track. */
  static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() >= 8 ? IntVector.SPECIES_256 : IntVector.SPECIES_128;

  static final int LANES = INTS.length();
  static final Class<? extends IntVector> EXACT = INTS.vectorType().asSubclass(IntVector.class);
  static final Class<? extends FloatVector> EXACT_FLOATS = floatsLike(INTS);

  /**
   * Sixteen lanes where the processor has them, for lengths that are multiples of 16. The kernels
   * of AMR-NB and EFR do without: a second width costs them more in compiling than it gains.
   */
  static final VectorSpecies<Integer> WIDE =
      IntVector.SPECIES_PREFERRED.length() >= 16 ? IntVector.SPECIES_512 : INTS;

  static final int WIDE_LANES = WIDE.length();
  static final Class<? extends IntVector> WIDE_EXACT =
      WIDE.vectorType().asSubclass(IntVector.class);
  static final Class<? extends FloatVector> WIDE_EXACT_FLOATS = floatsLike(WIDE);

  /** The number of each lane. */
  static final int[] NUMBERS = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

  private Lanes() {}

  private static Class<? extends FloatVector> floatsLike(VectorSpecies<Integer> ints) {
    return ints.withLanes(float.class).vectorType().asSubclass(FloatVector.class);
  }
}
