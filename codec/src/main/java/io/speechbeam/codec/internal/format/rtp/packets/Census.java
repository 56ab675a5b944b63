package io.speechbeam.codec.internal.format.rtp.packets;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;

/** Counts a capture's packets, and by cause those that lead to no RTP stream. */
public final class Census {
  private static final int MAX_CAUSES = 16;

  private final Map<String, Long> unreadable = new LinkedHashMap<>();
  private final Map<String, Long> unrelated = new LinkedHashMap<>();
  private long packets;

  /** Returns the number of records in the capture. */
  public long packets() {
    return packets;
  }

  /** Counts a packet that is known not to be RTP, such as {@code "RTCP"}. */
  public void addUnrelated(String what) {
    add(unrelated, what, 1);
  }

  /** Lists the packets that could not be looked into and so may hide speech, or nothing. */
  public String unreadable() {
    return list(unreadable);
  }

  /** Lists all the packets that were skipped, or nothing. */
  public String skipped() {
    Map<String, Long> all = new LinkedHashMap<>(unreadable);
    all.putAll(unrelated);
    return list(all);
  }

  void addPacket() {
    packets++;
  }

  void addUnreadable(String why, long count) {
    add(unreadable, why, count);
  }

  private static void add(Map<String, Long> counts, String cause, long count) {
    if (count > 0) {
      boolean listed = counts.size() < MAX_CAUSES || counts.containsKey(cause);
      counts.merge(listed ? cause : "for further causes", count, Long::sum);
    }
  }

  private static String list(Map<String, Long> counts) {
    StringJoiner text = new StringJoiner(", ");
    counts.forEach((cause, count) -> text.add(count + " " + cause));
    return text.toString();
  }
}
