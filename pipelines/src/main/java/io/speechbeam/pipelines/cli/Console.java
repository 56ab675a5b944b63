package io.speechbeam.pipelines.cli;

import io.speechbeam.transforms.storage.Faults;
import java.io.IOException;

/** Messages on standard error. */
public final class Console {
  private static final String ERASE_LINE = "\r\u001B[K";

  private static volatile String lastError = "";
  private static volatile boolean interrupted;
  private static boolean statusShown;

  private Console() {}

  /** Keeps the libraries quiet unless {@code verbose}. Must come before anything logs. */
  public static void configureLogging(boolean verbose) {
    setDefault("org.slf4j.simpleLogger.defaultLogLevel", verbose ? "info" : "off");
    setDefault("org.slf4j.simpleLogger.showDateTime", "true");
    setDefault("slf4j.internal.verbosity", "error");
    setDefault("java.util.logging.SimpleFormatter.format", "speechbeam: %5$s%n");
  }

  /** Prints an error. */
  public static synchronized void error(String message) {
    status("");
    lastError = printable(message);
    System.err.println("speechbeam: " + printable(message));
  }

  /** Shows a line on a terminal in place of the last such line. An empty one only erases that. */
  static synchronized void status(String line) {
    if (statusShown || !line.isEmpty()) {
      System.err.print(ERASE_LINE + line);
      System.err.flush();
    }
    statusShown = !line.isEmpty();
  }

  /**
   * Says that the process has been told to end. The failures that follow from that are not shown.
   */
  public static void interrupted(String advice) {
    interrupted = true;
    error("interrupted; " + advice);
  }

  /** Returns the last message, for one who started the command and cannot see what it prints. */
  public static String lastError() {
    return lastError;
  }

  /** Prints a warning about a file. */
  public static void warning(String file, String message) {
    error("warning: " + file + ": " + message);
  }

  /** Returns text in which no control character can start a line or steer a terminal. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      safe.append(Character.isISOControl(c) ? '?' : c);
    }
    return safe.toString();
  }

  /** Prints why a command ended early, in one line, and returns its exit status. */
  public static int failure(Throwable failure, boolean verbose) {
    if (failure instanceof UsageException) {
      error(String.valueOf(failure.getMessage()));
      return ExitStatus.WRONG_USAGE;
    }
    if (verbose) {
      failure.printStackTrace();
    }
    if (!interrupted) {
      error(describe(failure));
    }
    return ExitStatus.FAILED;
  }

  /** An engine wraps a worker's exception many times; the first I/O error in it says the most. */
  private static String describe(Throwable failure) {
    Throwable deepest = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof IOException fault) {
        return Faults.line(fault).lines().findFirst().orElse("");
      } else if (cause instanceof OutOfMemoryError) {
        return "out of memory; allow more with SPEECHBEAM_OPTS=-Xmx4g, for instance";
      }
      deepest = cause;
    }
    return deepest.toString().lines().findFirst().orElse("") + " (--verbose shows more)";
  }

  private static void setDefault(String property, String value) {
    if (System.getProperty(property) == null) {
      System.setProperty(property, value);
    }
  }
}
