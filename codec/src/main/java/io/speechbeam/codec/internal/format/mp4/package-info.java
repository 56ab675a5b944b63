/**
 * AMR and AMR-WB tracks in 3GP, MP4 and QuickTime files (ISO/IEC 14496-12, TS 26.244).
 *
 * <p>Such a file is a tree of boxes. Its index, {@code Movie}, describes each {@code Track}. A
 * track is a series of samples, which in this package are not numbers but runs of whole frames.
 * {@code SampleTable} or {@code Fragments} tells where they lie, and {@code TrackReader} gives
 * their frames.
 *
 * <p>May use {@code frames} for the frames themselves, and the tools of the package above.
 */
package io.speechbeam.codec.internal.format.mp4;
