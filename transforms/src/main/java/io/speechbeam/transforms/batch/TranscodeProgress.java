package io.speechbeam.transforms.batch;

/** How far a run is with the inputs that need work. */
public final class TranscodeProgress {
  private final long inputsDone;
  private final long inputs;
  private final long samples;
  private final double share;
  private final long doneAlready;

  TranscodeProgress(long inputsDone, long inputs, long samples, double share, long doneAlready) {
    this.doneAlready = doneAlready;
    this.inputsDone = inputsDone;
    this.inputs = inputs;
    this.samples = samples;
    this.share = share;
  }

  /** Returns how many inputs have an outcome. */
  public long inputsDone() {
    return inputsDone;
  }

  /** Returns how many inputs need work. */
  public long inputs() {
    return inputs;
  }

  /** Returns how many inputs need none, because an earlier run did it. */
  public long doneAlready() {
    return doneAlready;
  }

  /** Returns the audio done so far, in samples at 8 kHz. */
  public long samples() {
    return samples;
  }

  /** Returns an estimate of the share of the work that is done, from 0 to 1. */
  public double share() {
    return share;
  }
}
