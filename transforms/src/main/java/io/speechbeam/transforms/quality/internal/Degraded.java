package io.speechbeam.transforms.quality.internal;

import io.speechbeam.codec.Frame;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.channel.Channel;
import io.speechbeam.transforms.channel.Condition;
import java.io.IOException;

/**
 * A signal as it comes out of a condition, with the chain's delay removed. Silence follows the
 * signal into the chain, so that its last samples come out too.
 */
public final class Degraded implements SampleSource {
  private final Signal reference;
  private final Channel channel;
  private final short[] frame = new short[Frame.SAMPLES];

  /** Where the next sample is in the frame; past its end while the delay is yet to be skipped. */
  private int next;

  private long fed;
  private double bitRate;
  private double dtx;
  private double erasures;

  /** Starts the chain; the seed and the recording's name decide what it erases. */
  public Degraded(Signal reference, Condition condition, long seed, String recording) {
    this.reference = reference;
    this.channel = condition.open(seed, recording);
    this.next = Frame.SAMPLES + condition.delaySamples();
  }

  @Override
  public void next(short[] target, int count) throws IOException {
    int done = 0;
    while (done < count) {
      for (; next >= Frame.SAMPLES; next -= Frame.SAMPLES) {
        feed();
      }
      int part = Math.min(count - done, Frame.SAMPLES - next);
      System.arraycopy(frame, next, target, done, part);
      next += part;
      done += part;
    }
  }

  /** Stores what the channel did to the signal's own frames, once they have all been read. */
  void report(QualityScore record) {
    record.setBitrateKbps(bitRate);
    record.setDtxPercent(dtx);
    record.setErasurePercent(erasures);
  }

  private void feed() throws IOException {
    reference.read(fed, frame, Frame.SAMPLES);
    channel.process(frame);
    long left = reference.length() - fed;
    if (left > 0 && left <= Frame.SAMPLES) {
      bitRate = channel.bitRateKbps();
      dtx = channel.dtxPercent();
      erasures = channel.erasurePercent();
    }
    fed += Frame.SAMPLES;
  }
}
