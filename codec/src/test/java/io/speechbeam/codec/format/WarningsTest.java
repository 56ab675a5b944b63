package io.speechbeam.codec.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.fixtures.RandomFrames;
import io.speechbeam.codec.fixtures.Reading;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class WarningsTest {
  private final Warnings warnings = new Warnings("x");

  @Test
  void audioLeftOutAddsUpByStreamAndCauseAndIsSaidFirst() throws IOException {
    warnings.note("a note");
    warnings.leaveOut("a", 8000, "encrypted");
    warnings.leaveOut("a", 4000, "encrypted");
    assertThat(warnings.leftOut()).containsExactly(new Warnings.LeftOut("a", 1.5, "encrypted"));
    assertThat(warnings.list()).containsExactly("stream a: 1.50 s left out: encrypted", "a note");
    warnings.setStrict(true);
    assertThatThrownBy(() -> warnings.leaveOut("", 80, "Opus"))
        .hasMessage("x: 0.01 s left out: Opus");
  }

  @Test
  void manyCausesTakeBoundedRoomAndLoseNoSeconds() throws IOException {
    for (int i = 0; i < 5000; i++) {
      warnings.leaveOut("s" + i, 8000, "Opus");
    }
    assertThat(warnings.leftOut()).hasSize(1001);
    assertThat(warnings.leftOut().stream().mapToDouble(Warnings.LeftOut::seconds).sum())
        .isEqualTo(5000);
    assertThat(warnings.list()).hasSize(21).endsWith("and 981 more");
  }

  @Test
  void fileOfNearlyAllBadFramesIsDamagedInAnyContainer() throws IOException {
    List<Frame> frames = RandomFrames.speech(1, Codec.AMR, 100);
    frames.subList(0, 80).forEach(frame -> frame.setType(FrameType.SPEECH_BAD));
    assertThat(Reading.of(RandomFrames.amrFile(frames)).warnings()).isEmpty();
    frames.subList(0, 95).forEach(frame -> frame.setType(FrameType.SPEECH_BAD));
    for (String format : List.of("amr", "3gp", "amr-dec")) {
      byte[] file = RandomFrames.file(frames, format);
      ReadOptions options = ReadOptions.defaults().withFormat(format);
      assertThat(Reading.of(file, options).warning()).startsWith("95 of 100 frames are bad");
      assertThat(Reading.refusal(file, options.withStrict(true))).startsWith("95 of 100");
    }
  }
}
