package io.speechbeam.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.testing.Signals;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HomingTest {
  private static final EncoderSettings PLAIN = EncoderSettings.defaults();

  @ParameterizedTest
  @EnumSource(names = {"AMR", "EFR", "HR", "FR"})
  void secondHomingFrameYieldsEncoderHomingFrame(Codec codec) {
    short[] pcm = Signals.withHoming(Signals.speech(1, 20), 10, 3);
    short[] decoded = Signals.decode(Signals.encode(pcm, codec, PLAIN));

    // Frame 10 resets the encoder, frame 11 the decoder, and frame 12 comes through.
    assertThat(frame(decoded, 11)).isNotEqualTo(frame(pcm, 11));
    assertThat(frame(decoded, 12)).containsOnly((short) 8);
  }

  @Test
  void homingFramesPassThroughAChainOfAllCodecsAndResetEach() {
    List<Codec> chain = List.of(Codec.AMR, Codec.ALAW, Codec.HR, Codec.EFR, Codec.ULAW, Codec.FR);
    short[] first = Signals.withHoming(Signals.speech(1, 60), 20, 9);
    short[] second = first.clone();
    System.arraycopy(Signals.speech(2, 20), 0, second, 0, 20 * Frame.SAMPLES);
    for (Codec codec : chain) {
      first = Signals.decode(Signals.encode(first, codec, PLAIN));
      second = Signals.decode(Signals.encode(second, codec, PLAIN));
    }

    assertThat(frame(first, 10)).isNotEqualTo(frame(second, 10));
    assertThat(frame(first, 28)).containsOnly((short) 8);
    assertThat(Arrays.copyOfRange(first, 28 * Frame.SAMPLES, first.length))
        .isEqualTo(Arrays.copyOfRange(second, 28 * Frame.SAMPLES, second.length));
  }

  private static short[] frame(short[] pcm, int number) {
    return Arrays.copyOfRange(pcm, number * Frame.SAMPLES, (number + 1) * Frame.SAMPLES);
  }
}
