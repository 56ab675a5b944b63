package io.speechbeam.codec.internal.g722;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.FrameEncoder;
import io.speechbeam.codec.internal.StateExchange;

/** Splits a frame into its bands and codes each. G.722 has no homing. */
final class G722Encoder implements FrameEncoder {
  private final MirrorFilters filters = new MirrorFilters();
  private final SubBand lowerBand = new SubBand(BandQuantizer.LOWER);
  private final SubBand upperBand = new SubBand(BandQuantizer.UPPER);
  private final short[] lower = new short[Frame.SAMPLES];
  private final short[] upper = new short[Frame.SAMPLES];

  @Override
  public void encode(short[] pcm, int mode, Frame frame) {
    short[] codes = frame.set(Codec.G722, FrameType.SPEECH, Frame.SAMPLES).values();
    filters.split(pcm, lower, upper);
    // One loop serves both bands, so that their recursions overlap in the processor.
    for (int n = 0; n < Frame.SAMPLES; n++) {
      codes[n] =
          (short) (upperBand.encode(upper[n]) << G722Codec.LOWER_BITS | lowerBand.encode(lower[n]));
    }
  }

  @Override
  public boolean isHomingFrame(short[] pcm) {
    return false;
  }

  @Override
  public void exchange(StateExchange state) {
    filters.exchange(state);
    lowerBand.exchange(state);
    upperBand.exchange(state);
  }
}
