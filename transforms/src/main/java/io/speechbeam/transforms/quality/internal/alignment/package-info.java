/**
 * Finds where each moment of a reference lies in a degraded copy. It uses the signal package only.
 *
 * <p>On a real call the delay is not one number. A jitter buffer changes it in steps
 * (<i>jumps</i>), mostly in pauses, and two clocks that differ change it steadily (<i>drift</i>).
 * The steps are:
 *
 * <ol>
 *   <li>{@code PhaseCorrelation} finds the one delay that fits the whole pair best.
 *   <li>{@code Tracker} cuts the utterances into <i>pieces</i> of under a second, and finds each
 *       piece's own delay. A piece whose delay stands out is a <i>match</i>.
 *   <li>{@code DelayFit} explains the matches by one drift and as few jumps as it can. The time
 *       between two jumps is a <i>stretch</i>.
 *   <li>{@code Aligner} finds the moment of each jump, and gives a {@code Timing}. If the waveforms
 *       do not fit at all, it takes one delay from {@code LoudnessCorrelation}.
 *   <li>{@code Retimed} reads the degraded signal by the reference's clock.
 * </ol>
 */
package io.speechbeam.transforms.quality.internal.alignment;
