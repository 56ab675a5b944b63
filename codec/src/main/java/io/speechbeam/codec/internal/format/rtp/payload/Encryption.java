package io.speechbeam.codec.internal.format.rtp.payload;

/**
 * The two marks that SRTP leaves on a payload: its bytes look random, and an authentication tag
 * makes it a little longer than the codec would. Either alone has innocent causes.
 */
final class Encryption {
  /** The usual tags, in bytes (RFC 3711, RFC 7714). */
  private static final int[] TAGS = {4, 10, 16};

  /** A tag and the number of a key together. */
  private static final int LONGEST_TRAILER = 32;

  /** 5 ms, of which every packet time is a multiple. */
  private static final int STEP_UNIT = 40;

  private static final int TEN_MILLISECONDS = 80;
  private static final int VALUES = 256;

  /** In fewer bytes, speech and cipher cannot be told apart. */
  private static final int FEWEST_JUDGED = 64;

  private final int[] counts = new int[VALUES];
  private long bytes;

  /** How many pairs of the bytes are equal. */
  private long coincidences;

  /** Returns whether one payload of G.711 is as even as a cipher. Sound favours some codes. */
  static boolean looksRandom(byte[] payload) {
    Encryption one = new Encryption();
    one.add(payload);
    return payload.length >= FEWEST_JUDGED && one.unevenness() < 1.5;
  }

  /**
   * Returns whether a payload is too long by a tag.
   *
   * @param step how far the next packet's timestamp is ahead, or a negative number if not known
   */
  static boolean hasTag(PayloadFormat format, int length, int step) {
    if (format.syntax instanceof PayloadSyntax.Spliced spliced) {
      if (step > 0 && step % STEP_UNIT == 0 && length >= spliced.bytes(step)) {
        int excess = length - spliced.bytes(step);
        return excess > 0 && excess <= LONGEST_TRAILER;
      }
      // Only with a byte for each sample does the length alone tell.
      int whole = spliced.bytes(TEN_MILLISECONDS);
      return whole == TEN_MILLISECONDS && length > whole && isTag(length % whole);
    }
    for (int tag : TAGS) {
      if (length > tag && ((PayloadSyntax.Framed) format.syntax).hasLength(length - tag)) {
        return true;
      }
    }
    return false;
  }

  /** Adds a payload to those whose bytes are judged together. */
  void add(byte[] payload) {
    for (byte value : payload) {
      add(value);
    }
  }

  void add(byte value) {
    if (bytes < Integer.MAX_VALUE) {
      coincidences += counts[value & 0xFF]++;
      bytes++;
    }
  }

  /** Returns whether there are enough bytes to tell, and they show no pattern. */
  boolean looksRandom() {
    return bytes >= FEWEST_JUDGED && !showsPattern();
  }

  /** Returns whether the bytes so far are over five standard deviations from being uniform. */
  boolean showsPattern() {
    double deviation = Math.sqrt(2.0 * (VALUES - 1)) / (double) bytes;
    // A hundredth more lets a few clear packets pass among the rest.
    return bytes > 1 && unevenness() > 1.01 + 5 * deviation;
  }

  /** Returns how many times more often than by chance two of the bytes are equal. */
  private double unevenness() {
    return 2.0 * VALUES * (double) coincidences / ((double) bytes * (double) (bytes - 1));
  }

  private static boolean isTag(int length) {
    for (int tag : TAGS) {
      if (length == tag) {
        return true;
      }
    }
    return false;
  }
}
