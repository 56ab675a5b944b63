package io.speechbeam.codec.internal.format.rtp.payload;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.g726.G726Packing;

/**
 * A code for each 125 microseconds and nothing else: G.711, G.722 and G.726 (RFC 3551 section 4.5).
 *
 * @param silence the code that stands for the least sound
 */
record CodePayload(int bits, G726Packing packing, int silence) implements PayloadSyntax.Spliced {
  static CodePayload ofBytes(int silence) {
    return new CodePayload(Byte.SIZE, G726Packing.HIGH_BITS_FIRST, silence);
  }

  /** G.726 as RFC 3551 packs it. */
  static CodePayload lowBitsFirst(int bits) {
    return new CodePayload(bits, G726Packing.LOW_BITS_FIRST, (1 << bits) - 1);
  }

  /** G.726 as ITU-T I.366.2 packs it. */
  static CodePayload highBitsFirst(int bits) {
    return new CodePayload(bits, G726Packing.HIGH_BITS_FIRST, (1 << bits) - 1);
  }

  /** A single byte is a keep-alive, or comfort noise under the speech's type. */
  @Override
  public int samples(byte[] payload) {
    return payload.length > 1 ? Byte.SIZE * payload.length / bits : 0;
  }

  @Override
  public int unit() {
    return 1;
  }

  /**
   * G.726 never sends a code of all zeros, except with two bits; those are mostly the two small
   * steps. Other data, and at three and five bits the other order, does not keep to that.
   */
  @Override
  public boolean isTypical(byte[] payload) {
    if (bits == Byte.SIZE) {
      return true;
    }
    short[] codes = new short[samples(payload)];
    packing.unpack(payload, 0, bits, codes, 0, codes.length);
    int odd = 0;
    for (short code : codes) {
      odd += (bits == 2 ? code == 1 || code == 2 : code == 0) ? 1 : 0;
    }
    return bits == 2 ? 3 * odd < codes.length : odd == 0;
  }

  @Override
  public boolean endsInPause(byte[] payload) {
    return false;
  }

  @Override
  public int bytes(int samples) {
    return samples / Byte.SIZE * bits;
  }

  @Override
  public void copy(byte[] payload, int from, int count, Frame frame, int filled) {
    short[] values = frame.values();
    if (bits == Byte.SIZE) {
      for (int i = 0; i < count; i++) {
        values[filled + i] = (short) (payload[from + i] & 0xFF);
      }
      return;
    }
    // Every eighth code starts on a byte. A frame has room for the few before the wanted ones.
    int extra = from % Byte.SIZE;
    packing.unpack(payload, bytes(from), bits, values, filled, extra + count);
    System.arraycopy(values, filled + extra, values, filled, count);
  }

  @Override
  public void pad(boolean lost, Frame frame, int filled) {
    // With two bits no code means zero, so the least step up and the least step down take turns.
    frame.values()[filled] = (short) (bits == 2 && filled % 2 == 0 ? 0 : silence);
  }

  @Override
  public void close(Codec codec, Frame frame, int filled) {
    frame.set(codec, FrameType.SPEECH, filled);
  }
}
