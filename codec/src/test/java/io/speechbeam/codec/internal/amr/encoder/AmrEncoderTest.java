package io.speechbeam.codec.internal.amr.encoder;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.internal.amr.AmrLayouts;
import io.speechbeam.testing.Signals;
import java.util.List;
import org.junit.jupiter.api.Test;

class AmrEncoderTest {
  private static final EncoderSettings DTX = EncoderSettings.defaults().withDtx(true);

  @Test
  void silenceGetsAHangoverThenADescriptorEveryEightFrames() {
    List<Frame> frames = Signals.encode(new short[30 * Frame.SAMPLES], Codec.AMR, DTX);
    StringBuilder kinds = new StringBuilder();
    for (Frame frame : frames) {
      kinds.append(
          switch (frame.type()) {
            case SPEECH -> 's';
            case SID_FIRST -> 'F';
            case SID_UPDATE -> 'U';
            default -> '-';
          });
    }
    assertThat(kinds).hasToString("sssssssF--U-------U-------U---");
  }

  @Test
  void framesWithoutSpeechCarryTheRequestedModeAndADescriptor() {
    List<Frame> frames =
        Signals.encode(new short[12 * Frame.SAMPLES], Codec.AMR, DTX.withMode(AmrMode.MR59));
    assertThat(frames.subList(7, 12))
        .allSatisfy(
            frame -> {
              assertThat(frame.mode()).isEqualTo(AmrMode.MR59);
              assertThat(frame.size()).isEqualTo(AmrLayouts.SID.size());
            });
  }

  @Test
  void homingFrameMustHaveClearLowBits() {
    short[] pcm = Signals.withHoming(new short[Frame.SAMPLES], 0, 1);
    AmrEncoder encoder = new AmrEncoder(EncoderSettings.defaults());
    assertThat(encoder.isHomingFrame(pcm)).isTrue();
    pcm[159] = 9;
    assertThat(encoder.isHomingFrame(pcm)).isFalse();
  }
}
