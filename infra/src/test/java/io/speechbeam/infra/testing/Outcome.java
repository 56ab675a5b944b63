package io.speechbeam.infra.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.pipelines.Main;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** How a command ended. */
public record Outcome(int status, String out, String err) {
  /** Runs {@code speechbeam} in this JVM. */
  public static Outcome of(Object... arguments) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    System.setErr(new PrintStream(messages, true, UTF_8));
    try {
      int status = Main.run(words(arguments).toArray(new String[0]));
      return new Outcome(status, printed.toString(UTF_8), messages.toString(UTF_8));
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }

  /** Returns arguments as text, with the members of lists and arrays in their places. */
  public static List<String> words(Object... arguments) {
    return Arrays.stream(arguments)
        .flatMap(
            word ->
                word instanceof Collection<?> list
                    ? words(list.toArray()).stream()
                    : word instanceof Object[] array
                        ? words(array).stream()
                        : Stream.of(word.toString()))
        .toList();
  }

  public Outcome expect(int wanted) {
    assertThat(status).as("the status after:%n%s%s", out, err).isEqualTo(wanted);
    return this;
  }

  /** Returns the lines that Speechbeam itself has written to standard error. */
  public List<String> messages() {
    return err.lines().filter(line -> line.startsWith("speechbeam: ")).toList();
  }

  /** Returns the one message of a command that has failed. */
  public String failure() {
    expect(1);
    assertThat(messages()).hasSize(1);
    return messages().get(0).substring("speechbeam: ".length());
  }
}
