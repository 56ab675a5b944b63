package io.speechbeam.codec.internal.efr;

import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.GsmFlags;
import io.speechbeam.testing.Signals;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EfrEncoderTest {
  @Test
  void silenceGetsSevenFramesOfHangoverAndThenDescriptors() {
    List<Frame> frames =
        Signals.encode(
            new short[10 * Frame.SAMPLES], Codec.EFR, EncoderSettings.defaults().withDtx(true));
    assertThat(frames.subList(0, 7))
        .allMatch(frame -> frame.type() == FrameType.SPEECH && frame.flags() == GsmFlags.HANGOVER);
    assertThat(frames.subList(7, 10))
        .allMatch(frame -> frame.type() == FrameType.SID_UPDATE)
        .allMatch(frame -> EfrFrames.SID_CODEWORD.classify(frame) == FrameType.SID_UPDATE);
  }

  /** The gains are those of the program of GSM 06.53. From 5182 on the energy overflows. */
  @ParameterizedTest
  @CsvSource({"0, 0", "1, 2", "700, 1411", "5181, 10362", "5182, 10534", "20000, 32767"})
  void comfortNoiseGainFollowsTheResidual(int level, int gain) {
    int[] residual = new int[SUBFRAME];
    Arrays.setAll(residual, n -> n % 2 == 0 ? level : -level);
    assertThat(DtxTransmitter.excitationGain(residual)).isEqualTo(gain);
  }
}
