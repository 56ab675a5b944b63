package io.speechbeam.pipelines.cli;

import java.util.function.Supplier;

/** A mistake on the command line. It gets one line and exit status 2. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Makes one whose message says what to change. */
  public UsageException(String message) {
    super(message);
  }

  /** Returns an option's parsed value; an illegal argument becomes a mistake in that option. */
  public static <T> T parsing(String option, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      throw new UsageException(option + ": " + e.getMessage());
    }
  }
}
