package io.speechbeam.codec.internal.format;

/**
 * Tells whether channels that are being averaged differ. The average of equal channels has all
 * their energy, and whatever it lacks lay in their differences.
 */
public final class ChannelSpread {
  /** A share of -30 dB: the coding noise in two copies of one signal stays below it. */
  private static final double NOTICEABLE = 1e-3;

  /** Nor does dither count, whose energy in a sample is about one step squared. */
  private static final double DITHER = 2;

  private double energy;
  private double lost;
  private long samples;

  /** Takes one sample of every channel, as their number, their sum and the sum of their squares. */
  public void add(int channels, double sum, double squares) {
    energy += squares;
    lost += squares - sum * sum / channels;
    samples += channels;
  }

  /** Returns whether the average so far has lost a noticeable part of the channels. */
  public boolean differ() {
    return lost > NOTICEABLE * energy + DITHER * (double) samples;
  }
}
