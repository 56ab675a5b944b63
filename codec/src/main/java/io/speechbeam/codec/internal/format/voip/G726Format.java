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
import java.util.List;

/**
 * G.726 at one rate and in one bit order. The plain names, such as {@code g726-32}, are Asterisk's
 * extensions and have its order; those that end in {@code be} have the other.
 */
record G726Format(int bits, G726Packing packing) implements MonoFormat {
  @Override
  public String name() {
    return "g726-" + 8 * bits + (packing == G726Packing.HIGH_BITS_FIRST ? "be" : "");
  }

  @Override
  public Codec codec() {
    return G726Codec.withBits(bits);
  }

  @Override
  public List<AudioStream> stream(Input input, ReadOptions options) {
    byte[] bytes = new byte[Frame.SAMPLES * bits / 8];
    return AudioStream.only(
        codec(), "", frame -> fill(frame, bytes, 0, input.read(bytes, 0, bytes.length)));
  }

  /** Makes a frame of up to 20 ms of bytes, and returns whether they hold a code. */
  boolean fill(Frame frame, byte[] bytes, int offset, int length) {
    int count = 8 * length / bits;
    packing.unpack(
        bytes, offset, bits, frame.set(codec(), FrameType.SPEECH, count).values(), 0, count);
    return count > 0;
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
