/**
 * The codecs' inner loops, each written twice with identical results. The plain kernel says in
 * ordinary Java what is computed, and runs everywhere. Its vector twin, under {@code
 * src/main/java-vector}, computes the same on the Vector API; {@code Lanes} there has the rules for
 * writing one. {@link io.speechbeam.codec.internal.kernels.Kernels#active} is the set in use.
 *
 * <p>The standards limit every sum, and most kernels do not. A caller shows by a cheap bound that
 * no limit would have been reached, and otherwise takes its own saturating path.
 *
 * <p>A <em>lane</em> is one element of a vector. In an algebraic codebook, a <em>track</em> is the
 * set of positions that a pulse may take, and a <em>place</em> is a position's number on its track.
 * A <em>slot</em> is a position's index in arrays that are ordered by track. A <em>bank</em> is
 * several subframes interleaved, one for each lane.
 *
 * <p>It may use the arithmetic of {@code codec.internal}, and no codec's package.
 */
package io.speechbeam.codec.internal.kernels;
