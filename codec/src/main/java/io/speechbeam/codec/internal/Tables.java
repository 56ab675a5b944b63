package io.speechbeam.codec.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** Loads the standards' constants. Each table's first line names its standard. */
public final class Tables {
  private Tables() {}

  /** Returns the numbers of a table, such as {@code acelp/pitch-gain}. */
  public static int[] ints(String name) {
    byte[] text = read(name);
    int[] numbers = new int[text.length / 2 + 1];
    int count = 0;
    int at = 0;
    while (at < text.length) {
      if (text[at] == '#') {
        while (at < text.length && text[at] != '\n') {
          at++;
        }
      } else if (text[at] <= ' ') {
        at++;
      } else {
        boolean negative = text[at] == '-';
        int number = 0;
        for (at += negative ? 1 : 0; at < text.length && text[at] > ' '; at++) {
          number = 10 * number + (text[at] - '0');
        }
        numbers[count++] = negative ? -number : number;
      }
    }
    return Arrays.copyOf(numbers, count);
  }

  /** Returns the numbers of a table whose values fit 16 bits. */
  public static short[] shorts(String name) {
    int[] numbers = ints(name);
    short[] narrow = new short[numbers.length];
    for (int i = 0; i < numbers.length; i++) {
      narrow[i] = (short) numbers[i];
    }
    return narrow;
  }

  private static byte[] read(String name) {
    try (InputStream in = Tables.class.getResourceAsStream("tables/".concat(name).concat(".txt"))) {
      if (in == null) {
        throw new IllegalStateException("the codec jar lacks the table " + name);
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
