package io.speechbeam.codec.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.fixtures.Captures;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.fixtures.Rtp;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files from other programs and devices give what {@code samples/expected.tsv} says. */
class SamplesTest {
  @TestFactory
  Stream<DynamicTest> everyRowHolds() throws IOException {
    List<Map<String, String>> rows = Shared.table("samples/expected.tsv");
    assertThat(rows).hasSizeGreaterThanOrEqualTo(41);
    return rows.stream().map(row -> dynamicTest(row.get("file"), () -> check(row)));
  }

  @Test
  void capturedCallHasTheFramesThatAnotherToolTookFromIt() throws IOException {
    List<Frame> captured = read("rtp-amrnb-bandwidth-efficient-dtx.pcap", "-").audio().get(0);
    assertThat(captured).filteredOn(frame -> frame.type() == FrameType.LOST).hasSize(11);
    captured.stream()
        .filter(frame -> frame.type() == FrameType.LOST)
        .forEach(frame -> frame.setType(FrameType.NO_DATA));
    assertThat(captured).isEqualTo(read("amrnb-dtx-mixed-modes.amr", "-").frames());
  }

  @ParameterizedTest
  @CsvSource({"gapk.efr,efr,31", "gapk.hr,hr,14", "gapk-hr-rfc5993.bin,hr-rfc5993,15"})
  void payloadsOfAnotherProgramAreRecognisedInRtp(String file, String format, int length)
      throws IOException {
    byte[] payloads = Files.readAllBytes(Shared.path("samples/" + file));
    Rtp rtp = new Rtp();
    for (int i = 0; i < payloads.length; i += length) {
      rtp.send(Rtp.DYNAMIC, Arrays.copyOfRange(payloads, i, i + length), Frame.SAMPLES);
    }
    assertThat(Reading.of(Captures.of(rtp.packets)).cleanFrames())
        .isEqualTo(read(file, format).frames());
  }

  private static Reading read(String file, String from) throws IOException {
    ReadOptions options = ReadOptions.defaults();
    return Reading.of(
        Input.of(Shared.path("samples/" + file)),
        from.equals("-") ? options : options.withFormat(from));
  }

  private static void check(Map<String, String> row) throws IOException {
    String file = row.get("file");
    if (row.get("outcome").equals("refused")) {
      FormatException refusal =
          assertThrows(FormatException.class, () -> read(file, row.get("from")));
      assertThat(refusal.reason()).as(file).contains(row.get("message_names"));
      return;
    }
    Reading reading = read(file, row.get("from"));
    assertThat(reading.warnings().isEmpty() ? "ok" : "warning")
        .as("%s: %s", file, reading.warnings())
        .isEqualTo(row.get("outcome"));
    List<byte[]> outputs = new ArrayList<>();
    for (List<Frame> frames : reading.audio()) {
      outputs.add(InMemory.write(frames, "s16le", EncoderSettings.defaults()));
    }
    outputs.sort(Comparator.comparingInt(output -> output.length));
    String[] lengths = row.get("samples").split(",", -1);
    assertThat(outputs).as(file).hasSameSizeAs(lengths);
    for (int i = 0; i < lengths.length; i++) {
      assertThat(outputs.get(i).length / 2)
          .as(file)
          .isCloseTo(Integer.parseInt(lengths[i]), within(file.startsWith("rtp-") ? 160 : 1));
    }
    if (!row.get("s16le_sha256").equals("-")) {
      assertThat(InMemory.sha256(outputs.get(0))).as(file).isEqualTo(row.get("s16le_sha256"));
    }
  }
}
