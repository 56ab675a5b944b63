package io.speechbeam.transforms.records;

/** A record, or the bytes given as one, cannot stand for frames. The message says why. */
public final class MalformedRecordException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Makes an exception with the cause in words. */
  public MalformedRecordException(String reason) {
    super(reason);
  }
}
