package io.speechbeam.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.speechbeam.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FrameTest {
  @ParameterizedTest
  @EnumSource
  void bitsGiveBackTheSameValues(Codec codec) {
    Random random = new Random(1);
    byte[] bytes = new byte[Frame.MAX_BYTES + 3];
    for (int i = 0; i < 200; i++) {
      Frame frame = AnyFrames.any(codec, random);
      Frame back = frame.copy();
      Arrays.fill(back.values(), (short) -1);
      back.readBits(bytes, 3, frame.writeBits(bytes, 3));
      back.setFlags(frame.flags());
      assertThat(back).isEqualTo(frame);
    }
  }

  @Test
  void bitsOfAWrongLengthAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Frame().set(Codec.HR, FrameType.SPEECH).readBits(new byte[15], 0, 15))
        .withMessageContaining("15 bytes");
  }

  @Test
  void decoderRefusesAValueTooWideForItsField() {
    Frame frame = new Frame().set(Codec.HR, FrameType.SPEECH, 18);
    frame.values()[0] = 32;

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Codec.HR.newDecoder().decode(frame, new short[160]))
        .withMessageContaining("do not fit");
  }

  @Test
  void everyCombinationOfGsmFlagsSurvives() {
    for (int all = 0; all < 24; all++) {
      Frame frame = new Frame().set(Codec.HR, FrameType.SPEECH, 18);
      GsmFlags.receive(frame, (all & 1) != 0, (all & 2) != 0, all >> 3, (all & 4) != 0);
      int back = (GsmFlags.bfi(frame) ? 1 : 0) + (GsmFlags.ufi(frame) ? 2 : 0);
      assertThat(back + (GsmFlags.taf(frame) ? 4 : 0) + 8 * GsmFlags.sid(frame)).isEqualTo(all);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"7.4|MR74", "7.40|MR74", "5,9|MR59", "mr122|MR122", "12.20|MR122"})
  void modesAreReadAsPeopleWriteThem(String text, AmrMode mode) {
    assertThat(AmrMode.parse(text)).isEqualTo(mode);
  }

  @ParameterizedTest
  @EnumSource
  void amrLayoutsHaveTheStandardsWidths(AmrMode mode) throws IOException {
    String table = "tables/amr/parameter-widths-" + mode.label().replace('.', 'k') + ".txt";
    int[] widths =
        Files.readAllLines(Shared.path(table)).stream()
            .skip(1)
            .flatMap(line -> Stream.of(line.split(" ", -1)))
            .mapToInt(Integer::parseInt)
            .toArray();
    FrameLayout layout = new Frame().set(Codec.AMR, FrameType.SPEECH, mode, 0).layout();

    assertThat(IntStream.range(0, layout.size()).map(layout::width).toArray()).isEqualTo(widths);
  }
}
