package io.speechbeam.codec.format;

import java.io.IOException;

/**
 * A file's content cannot be used. Any other {@link IOException} is a fault of the storage, and
 * says nothing about the file.
 */
public final class FormatException extends IOException {
  private static final long serialVersionUID = 1;

  private final String reason;
  private final boolean unsupported;

  /** Makes an exception whose message is {@code file: reason}. */
  public FormatException(String file, String reason) {
    this(file, reason, false);
  }

  FormatException(String file, String reason, boolean unsupported) {
    super(file + ": " + reason);
    this.reason = reason;
    this.unsupported = unsupported;
  }

  /** Returns whether it came from {@link Input#unsupported}. */
  boolean isUnsupported() {
    return unsupported;
  }

  /** Returns the cause in words, without the file's name. */
  public String reason() {
    return reason;
  }
}
