package io.speechbeam.codec.format;

import io.speechbeam.codec.Codec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What was wrong with a file that could still be read. Only the first twenty are kept. */
public final class Warnings {
  private static final int KEPT = 20;

  /** Audio left out of further streams, or for further reasons, is added up as one. */
  private static final int KEPT_LEFT_OUT = 1000;

  /**
   * Audio that is in the file and in none of its streams.
   *
   * @param stream the {@link AudioStream#id} that it belongs to, or would have had
   * @param seconds how long it is
   * @param why the cause in a few words, such as {@code Opus is not supported}
   */
  public record LeftOut(String stream, double seconds, String why) {
    private String message() {
      String where = stream.isEmpty() ? "" : "stream " + stream + ": ";
      return String.format(Locale.ROOT, "%s%.2f s left out: %s", where, seconds, why);
    }
  }

  private record Cause(String stream, String why) {}

  private final String file;
  private final List<String> messages = new ArrayList<>();
  private final Map<Cause, Long> samplesLeftOut = new LinkedHashMap<>();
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
    damage("at byte " + byteOffset + ": " + what);
  }

  /**
   * Records damage that has no one place in the file.
   *
   * @throws FormatException in strict mode
   */
  public void damage(String what) throws FormatException {
    if (strict) {
      throw new FormatException(file, what);
    }
    note(what);
  }

  /**
   * Records, as damage, that audio of so many samples at 8 kHz is left out of a stream. Calls with
   * the same stream and cause add up to one {@link LeftOut} and one message.
   *
   * @throws FormatException in strict mode
   */
  public void leaveOut(String stream, long samples, String why) throws FormatException {
    Cause cause = new Cause(stream, why);
    if (strict) {
      damage(leftOut(cause, samples).message());
    }
    if (samplesLeftOut.size() >= KEPT_LEFT_OUT && !samplesLeftOut.containsKey(cause)) {
      cause = new Cause("", "further streams and causes");
    }
    samplesLeftOut.merge(cause, samples, Long::sum);
  }

  /** Records something that the user should know and that is no damage. */
  public void note(String message) {
    if (messages.size() >= KEPT) {
      dropped++;
    } else if (!messages.contains(message)) {
      messages.add(message);
    }
  }

  /** Returns the audio that has been left out so far. */
  public List<LeftOut> leftOut() {
    List<LeftOut> all = new ArrayList<>();
    samplesLeftOut.forEach((cause, samples) -> all.add(leftOut(cause, samples)));
    return all;
  }

  /** Returns the messages so far, without the file's name. Audio left out comes first. */
  public List<String> list() {
    List<String> all = new ArrayList<>();
    for (LeftOut part : leftOut()) {
      all.add(part.message());
    }
    all.addAll(messages);
    long more = dropped + Math.max(0, all.size() - KEPT);
    if (more > 0) {
      all.subList(KEPT, all.size()).clear();
      all.add("and " + more + " more");
    }
    return all;
  }

  private static LeftOut leftOut(Cause cause, long samples) {
    return new LeftOut(cause.stream(), (double) samples / Codec.SAMPLE_RATE, cause.why());
  }
}
