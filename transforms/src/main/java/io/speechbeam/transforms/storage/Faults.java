package io.speechbeam.transforms.storage;

import io.speechbeam.codec.format.FormatException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.slf4j.LoggerFactory;

/** Puts input and output errors into words. */
public final class Faults {
  /** The reason for a name that an object store cannot hold. */
  public static final String BAD_OBJECT_NAME = "not a valid name for an object";

  /** How the reason starts when an object store lets no one replace an object. */
  public static final String PROTECTED = "the object that has this name may not be replaced";

  private static final String UNWRITABLE = "cannot be written: ";
  private static final String UNREADABLE = "cannot be read: ";

  private Faults() {}

  /** Returns the exception for one file that cannot be read, while others may be. */
  public static FormatException unreadable(String location, String reason) {
    return new FormatException(location, UNREADABLE + reason);
  }

  /**
   * Returns what an unchecked exception from reading means: a reader's bug costs only this file.
   */
  public static IOException ofReader(String location, RuntimeException e) {
    if (e instanceof UncheckedIOException wrapped) {
      return Objects.requireNonNull(wrapped.getCause());
    }
    LoggerFactory.getLogger(Faults.class).error("cannot read {}", location, e);
    return new FormatException(location, "a fault in Speechbeam, not in the file: " + e);
  }

  /** Returns whether a file was denied, has vanished or gave an error, whatever its content. */
  public static boolean isUnreadable(IOException e) {
    return e instanceof FormatException refusal && refusal.reason().startsWith(UNREADABLE);
  }

  /** Returns what went wrong, without the file's name where the exception keeps that apart. */
  public static String reason(IOException e) {
    if (e instanceof FileSystemException fault && fault.getReason() != null) {
      return fault.getReason();
    } else if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileAlreadyExistsException) {
      return "something else has that name";
    }
    return e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage();
  }

  /** Returns one line with the file, where known, and what went wrong. */
  public static String line(IOException e) {
    return e instanceof FileSystemException fault ? fault.getFile() + ": " + reason(e) : reason(e);
  }

  /** Returns an exception that says in one line that a location could not be written. */
  public static IOException unwritable(String location, IOException cause) {
    String reason = reason(cause);
    return new FileSystemException(
        location, null, reason.startsWith(UNWRITABLE) ? reason : UNWRITABLE + reason);
  }
}
