package io.speechbeam.codec.internal.format.voip;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.g726.G726Codec;
import io.speechbeam.codec.internal.g726.G726Packing;
import java.io.IOException;
import java.util.List;

/**
 * G.726 at one rate and in one bit order. The plain names, such as {@code g726-32}, are Asterisk's
 * extensions and have its order; those that end in {@code be} have the other.
 */
record G726Format(int bits, G726Packing packing) implements MonoFormat {
  private static final int PROBED_BYTES = 16_000;

  @Override
  public String name() {
    return "g726-" + 8 * bits + (packing == G726Packing.HIGH_BITS_FIRST ? "be" : "");
  }

  @Override
  public Codec codec() {
    return G726Codec.withBits(bits);
  }

  @Override
  public List<AudioStream> stream(Input input, ReadOptions options) throws IOException {
    noteForbiddenCodes(input);
    byte[] bytes = new byte[Frame.SAMPLES * bits / 8];
    return AudioStream.only(
        codec(),
        "",
        frame -> {
          int count = 8 * input.read(bytes, 0, bytes.length) / bits;
          packing.unpack(
              bytes, 0, bits, frame.set(codec(), FrameType.SPEECH, count).values(), 0, count);
          return count > 0;
        });
  }

  /**
   * Any bytes decode, so the one sign of a wrong name is the code 0, which encoders avoid above 16
   * kbit/s. At 24 and 40 kbit/s the wrong bit order makes 1 to 4 codes in a hundred so.
   */
  private void noteForbiddenCodes(Input input) throws IOException {
    byte[] head = input.peek(PROBED_BYTES);
    short[] codes = new short[8 * head.length / bits];
    packing.unpack(head, 0, bits, codes, 0, codes.length);
    int zeros = 0;
    for (short code : codes) {
      zeros += code == 0 ? 1 : 0;
    }
    if (bits > 2 && zeros > codes.length / 200) {
      input
          .warnings()
          .note(
              zeros
                  + " of the first "
                  + codes.length
                  + " codes are 0, which G.726 never sends at "
                  + 8 * bits
                  + " kbit/s: if it sounds wrong, the rate or the bit order is another");
    }
  }

  @Override
  public boolean isWritable() {
    return false;
  }

  @Override
  public FrameWriter create(Output output, String streamName) {
    throw new UnsupportedOperationException(name() + " can only be read");
  }
}
