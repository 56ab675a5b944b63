package io.speechbeam.codec.format;

import java.util.ArrayList;
import java.util.List;

/** What was wrong with a file that could still be read. Only the first twenty are kept. */
public final class Warnings {
  private static final int KEPT = 20;

  private final String file;
  private final List<String> messages = new ArrayList<>();
  private long dropped;
  private boolean strict;

  Warnings(String file) {
    this.file = file;
  }

  void setStrict(boolean strict) {
    this.strict = strict;
  }

  /**
   * Records damage that reading will get past.
   *
   * @throws FormatException in strict mode
   */
  public void damage(long byteOffset, String what) throws FormatException {
    String message = "at byte " + byteOffset + ": " + what;
    if (strict) {
      throw new FormatException(file, message);
    }
    note(message);
  }

  /** Records something that the user should know and that is no damage. */
  public void note(String message) {
    if (messages.size() >= KEPT) {
      dropped++;
    } else if (!messages.contains(message)) {
      messages.add(message);
    }
  }

  /** Returns the messages so far, without the file's name. */
  public List<String> list() {
    List<String> all = new ArrayList<>(messages);
    if (dropped > 0) {
      all.add("and " + dropped + " more");
    }
    return all;
  }
}
