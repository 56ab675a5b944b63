/**
 * Files that are a plain sequence of the frames of a GSM codec, AMR or AMR-WB.
 *
 * <p>Where frames have one length, a {@code FrameSyntax} says how one looks, and {@code
 * FixedFrameReader} reads them. AMR's frames differ in length and have no sync word: {@code
 * AmrBand} packs one, {@code AmrSync} judges where one starts, and {@code AmrFileReader} and {@code
 * AmrSalvage} read on through damage. The 3GP and RTP readers use these too.
 *
 * <p>May use the codecs' frame layouts, and the tools of the package above. It does no coding.
 */
package io.speechbeam.codec.internal.format.frames;
