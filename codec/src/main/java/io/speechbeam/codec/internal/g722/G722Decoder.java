package io.speechbeam.codec.internal.g722;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.FrameDecoder;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.g711.PitchRepetition;
import java.util.Arrays;

/**
 * Decodes frames that arrived, conceals those that were lost, and is silent in pauses.
 *
 * <p>Each band is a signal at 8 kHz, and is concealed as G.711 is. The decoder encodes what it puts
 * in a lost frame's place, which keeps its state near the sender's.
 */
final class G722Decoder implements FrameDecoder {
  private final MirrorFilters filters = new MirrorFilters();
  private final SubBand lowerBand = new SubBand(BandQuantizer.LOWER);
  private final SubBand upperBand = new SubBand(BandQuantizer.UPPER);
  private final PitchRepetition lowerConcealment = new PitchRepetition();
  private final PitchRepetition upperConcealment = new PitchRepetition();
  private final short[] lower = new short[Frame.SAMPLES];
  private final short[] upper = new short[Frame.SAMPLES];

  @Override
  public void decode(Frame frame, short[] pcm) {
    int count = 0;
    if (PitchRepetition.isUsable(frame)) {
      count = frame.size();
      decodeBands(frame.values(), count);
      lowerConcealment.receive(lower, count);
      upperConcealment.receive(upper, count);
    } else if (PitchRepetition.isPause(frame.type())) {
      Arrays.fill(lower, (short) 0);
      lowerConcealment.remember(lower, Frame.SAMPLES);
      upperConcealment.remember(lower, Frame.SAMPLES);
    } else {
      count = Frame.SAMPLES;
      conceal(lowerConcealment, lowerBand, lower);
      conceal(upperConcealment, upperBand, upper);
    }
    filters.join(lower, upper, count, pcm);
    Arrays.fill(pcm, 2 * count, Frame.MAX_SAMPLES, (short) 0);
  }

  private void decodeBands(short[] codes, int count) {
    lowerBand.dequantize(codes, count, 0);
    upperBand.dequantize(codes, count, G722Codec.LOWER_BITS);
    // One loop serves both bands, so that their recursions overlap in the processor.
    for (int n = 0; n < count; n++) {
      lower[n] = (short) lowerBand.reconstruct(n);
      upper[n] = (short) upperBand.reconstruct(n);
    }
  }

  private static void conceal(PitchRepetition concealment, SubBand band, short[] samples) {
    concealment.conceal(samples);
    for (short sample : samples) {
      band.encode(sample);
    }
  }

  @Override
  public boolean isHomingFrame(Frame frame, boolean firstSubframeOnly) {
    return false;
  }

  @Override
  public void exchange(StateExchange state) {
    filters.exchange(state);
    lowerBand.exchange(state);
    upperBand.exchange(state);
    lowerConcealment.exchange(state);
    upperConcealment.exchange(state);
  }
}
