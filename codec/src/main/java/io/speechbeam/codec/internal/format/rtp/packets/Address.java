package io.speechbeam.codec.internal.format.rtp.packets;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An IPv6 address, or an IPv4 address mapped into one. No name is ever looked up. */
public record Address(long high, long low) {
  private static final long MAPPED = 0xFFFFL << 32;
  private static final int GROUPS = 8;
  private static final Pattern DOTTED = Pattern.compile("[0-9]{1,3}(\\.[0-9]{1,3}){3}");
  private static final Pattern GROUP = Pattern.compile("[0-9a-fA-F]{1,4}");

  static Address v4(int address) {
    return new Address(0, MAPPED | Integer.toUnsignedLong(address));
  }

  /** Returns the address written in digits, or null for anything else. */
  public static @Nullable Address parse(String text) {
    if (DOTTED.matcher(text).matches()) {
      int address = 0;
      for (String part : text.split("\\.", -1)) {
        address = address << 8 | (Integer.parseInt(part) & 0xFF);
      }
      return v4(address);
    }
    String[] halves = text.replace("[", "").replace("]", "").split("::", -1);
    String[] front = groups(halves[0]);
    String[] back = groups(halves.length == 2 ? halves[1] : "");
    int given = front.length + back.length;
    if (halves.length > 2 || (halves.length == 1 ? given != GROUPS : given >= GROUPS)) {
      return null;
    }
    String[] all = new String[GROUPS];
    Arrays.fill(all, "0");
    System.arraycopy(front, 0, all, 0, front.length);
    System.arraycopy(back, 0, all, GROUPS - back.length, back.length);
    long[] words = new long[2];
    for (int i = 0; i < GROUPS; i++) {
      if (!GROUP.matcher(all[i]).matches()) {
        return null;
      }
      words[i / 4] = words[i / 4] << 16 | Integer.parseInt(all[i], 16);
    }
    return new Address(words[0], words[1]);
  }

  /** Returns the usual text; for IPv6 that of RFC 5952, in brackets. */
  @Override
  public String toString() {
    if (high == 0 && (low & -1L << 32) == MAPPED) {
      return (low >> 24 & 255)
          + "."
          + (low >> 16 & 255)
          + "."
          + (low >> 8 & 255)
          + "."
          + (low & 255);
    }
    StringBuilder groups = new StringBuilder(":");
    for (int i = 0; i < GROUPS; i++) {
      groups.append(Long.toHexString((i < 4 ? high : low) >> (48 - 16 * (i % 4)) & 0xFFFF));
      groups.append(':');
    }
    for (int zeros = GROUPS; zeros >= 2; zeros--) {
      int run = groups.indexOf(":0".repeat(zeros) + ":");
      if (run >= 0) {
        groups.replace(run, run + 2 * zeros + 1, "::");
        break;
      }
    }
    String text = groups.toString();
    int end = text.length() - (text.endsWith("::") ? 0 : 1);
    return "[" + text.substring(text.startsWith("::") ? 0 : 1, end) + "]";
  }

  private static String[] groups(String text) {
    return text.isEmpty() ? new String[0] : text.split(":", -1);
  }
}
