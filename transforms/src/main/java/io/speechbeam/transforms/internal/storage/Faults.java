package io.speechbeam.transforms.internal.storage;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Puts input and output errors into words. */
public final class Faults {
  /** The reason for a name that an object store cannot hold. */
  public static final String BAD_OBJECT_NAME = "not a valid name for an object";

  private Faults() {}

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
    return new FileSystemException(location, null, "cannot be written: " + reason(cause));
  }
}
