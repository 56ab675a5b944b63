package io.speechbeam.codec.internal.adpcm;

import static io.speechbeam.codec.internal.FixedPoint.clip16;

/**
 * Microsoft ADPCM, WAV format 2. A block's header has, for every channel in turn, the number of a
 * predictor (a byte), then the step, the second sample and the first sample (16 bits each). Codes
 * follow, round the channels, the high half of a byte first.
 */
public final class MicrosoftAdpcm implements BlockDecoder {
  private static final int HEADER = 7;
  private static final int LEAST_STEP = 16;

  /** Only damaged data gets here; the limit keeps the next step from overflowing. */
  private static final int GREATEST_STEP = Integer.MAX_VALUE / 768;

  /** The Q8 factor of the step after a code of each magnitude. */
  private static final int[] GROWTH = {230, 230, 230, 230, 307, 409, 512, 614, 768};

  /** The seven predictors with which every file's list begins. */
  private static final int[] USUAL = {
    256, 0, 512, -256, 0, 0, 192, 64, 240, 0, 460, -208, 392, -232
  };

  private final int[] coefficients;

  /**
   * Makes a decoder, which holds no state.
   *
   * @param coefficients the format chunk's signed Q8 pairs, one after another; none for the usual
   */
  public MicrosoftAdpcm(int... coefficients) {
    this.coefficients = coefficients.length < 2 ? USUAL : coefficients.clone();
  }

  @Override
  public int samplesInBlock(int bytes, int channels) {
    return bytes < HEADER * channels ? 0 : 2 + 2 * (bytes - HEADER * channels) / channels;
  }

  @Override
  public int decode(byte[] block, int length, int channels, short[] interleaved) {
    int count = samplesInBlock(length, channels);
    for (int channel = 0; channel < channels && count > 0; channel++) {
      int pair = 2 * (block[channel] & 0xFF);
      pair = pair + 1 < coefficients.length ? pair : 0;
      int step = word(block, channels + 2 * channel);
      int last = word(block, 3 * channels + 2 * channel);
      int earlier = word(block, 5 * channels + 2 * channel);
      interleaved[channel] = (short) earlier;
      interleaved[channels + channel] = (short) last;
      for (int n = channel; n < (count - 2) * channels; n += channels) {
        int code = block[HEADER * channels + n / 2] << (24 + 4 * (n & 1)) >> 28;
        int predicted = (last * coefficients[pair] + earlier * coefficients[pair + 1]) >> 8;
        earlier = last;
        last = clip16(predicted + code * step);
        step = Math.max(LEAST_STEP, Math.min((step * GROWTH[Math.abs(code)]) >> 8, GREATEST_STEP));
        interleaved[2 * channels + n] = (short) last;
      }
    }
    return count;
  }

  private static int word(byte[] block, int at) {
    return block[at + 1] << 8 | (block[at] & 0xFF);
  }
}
