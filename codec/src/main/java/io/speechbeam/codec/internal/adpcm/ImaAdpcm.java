package io.speechbeam.codec.internal.adpcm;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

/**
 * IMA (DVI) ADPCM as WAV format 0x11 has it. A block is a run of 4-byte words that go round the
 * channels. A channel's first word is its first sample and its step; each later one has eight
 * codes, the low half of a byte first.
 */
public final class ImaAdpcm implements BlockDecoder {
  private static final int WORD = 4;
  private static final int CODES_IN_WORD = 8;

  /** Makes a decoder, which holds no state. */
  public ImaAdpcm() {}

  @Override
  public int samplesInBlock(int bytes, int channels) {
    int words = bytes / (WORD * channels);
    return words == 0 ? 0 : 1 + CODES_IN_WORD * (words - 1);
  }

  @Override
  public int decode(byte[] block, int length, int channels, short[] interleaved) {
    int count = samplesInBlock(length, channels);
    for (int channel = 0; channel < channels && count > 0; channel++) {
      int header = WORD * channel;
      int sample = block[header + 1] << 8 | (block[header] & 0xFF);
      int rung = block[header + 2] & 0xFF;
      rung = rung > ImaSteps.TOP ? 0 : rung;
      interleaved[channel] = (short) sample;
      for (int n = 0; n < count - 1; n++) {
        int word = header + WORD * channels * (1 + n / CODES_IN_WORD);
        int code = block[word + n % CODES_IN_WORD / 2] >> (4 * (n & 1));
        sample = clip16(sample + difference(code, ImaSteps.step(rung)));
        rung = ImaSteps.next(rung, code, 0, ImaSteps.TOP);
        interleaved[(n + 1) * channels + channel] = (short) sample;
      }
    }
    return count;
  }

  /** Returns (magnitude + 1/2) quarter steps, with each bit's share rounded down on its own. */
  private static int difference(int code, int step) {
    int size =
        (code >> 2 & 1) * step
            + (code >> 1 & 1) * (step >> 1)
            + (code & 1) * (step >> 2)
            + (step >> 3);
    return (code & 8) == 0 ? size : -size;
  }
}
