package io.speechbeam.pipelines.cli;

/** What a command returns. */
public final class ExitStatus {
  /** Done, perhaps with warnings. */
  public static final int DONE = 0;

  /** Failed. */
  public static final int FAILED = 1;

  /** The command line is wrong. */
  public static final int WRONG_USAGE = 2;

  /** Finished, but some inputs failed. */
  public static final int SOME_FAILED = 3;

  private ExitStatus() {}
}
