package io.speechbeam.codec.internal.amrwb.decoder;

import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.amrwb.common.Wideband.ORDER;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;
import io.speechbeam.codec.internal.amrwb.common.Blocks;
import io.speechbeam.codec.internal.amrwb.common.IsfCodebook;
import io.speechbeam.codec.internal.amrwb.common.QuantizedEnvelope;

/** Decodes a frame's ISFs, or lets the last ones drift to a recent mean (G.722.2 appendix I). */
final class IsfConcealer implements StreamState {
  /** The Q15 share of the last ISFs in concealed ones: 0.9. */
  private static final int INERTIA = 29491;

  private final QuantizedEnvelope envelope;

  /** The ISFs of the last three good frames, the newest first. */
  private final int[] recent = new int[3 * ORDER];

  private final int[] mean = new int[ORDER];
  private final int[] isf = new int[ORDER];

  IsfConcealer(QuantizedEnvelope envelope) {
    this.envelope = envelope;
    for (int at = 0; at < recent.length; at += ORDER) {
      System.arraycopy(envelope.isf(), 0, recent, at, ORDER);
    }
  }

  /** Advances the envelope by the indexes that start at {@code from}. */
  void decode(IsfCodebook codebook, short[] values, int from, boolean bad) {
    if (bad) {
      for (int i = 0; i < ORDER; i++) {
        mean[i] =
            (codebook.mean(i) + recent[i] + recent[ORDER + i] + recent[2 * ORDER + i] + 2) >> 2;
        isf[i] = times(INERTIA, envelope.isf()[i]) + times(Blocks.UNITY - INERTIA, mean[i]);
      }
      envelope.assume(isf, mean);
    } else {
      envelope.decode(codebook, values, from, isf);
      System.arraycopy(recent, 0, recent, ORDER, 2 * ORDER);
      System.arraycopy(isf, 0, recent, 0, ORDER);
    }
    envelope.advance(isf);
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(recent);
  }
}
