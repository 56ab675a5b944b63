package io.speechbeam.codec.internal.adpcm;

/** Decodes blocks of ADPCM, each of which starts with the whole state of every channel. */
public interface BlockDecoder {
  /**
   * Returns how many samples of each channel a block of this many bytes gives. A cut block gives
   * what it has whole, and none if its header is incomplete.
   */
  int samplesInBlock(int bytes, int channels);

  /**
   * Decodes the first {@code length} bytes of a block, whatever they are.
   *
   * @return {@link #samplesInBlock}
   */
  int decode(byte[] block, int length, int channels, short[] interleaved);
}
