package io.speechbeam.codec.internal.g722;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.fixtures.RandomFrames;
import io.speechbeam.codec.internal.g729.HarshSignals;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The digests are those of what the ITU-T's Software Tool Library makes of the same input. */
class G722Test {
  private static List<Frame> encode(short[] pcm) {
    return Signals.transcode(
        Signals.linear(pcm, Codec.PCM_WB), Codec.G722, EncoderSettings.defaults());
  }

  @Test
  void codesHarshSignalsAsTheStandardDoes() throws IOException {
    List<Frame> frames = encode(HarshSignals.samples());

    assertThat(HarshSignals.digest(InMemory.write(frames, "g722", EncoderSettings.defaults())))
        .isEqualTo("290a68bfb857f9c4");
    assertThat(HarshSignals.decoded(frames)).isEqualTo("d04d2ff4c996de0f");
  }

  @Test
  void decodesAnyBytesAsTheStandardDoes() throws IOException {
    assertThat(HarshSignals.decoded(InMemory.read(HarshSignals.bytes(50_001, 3), "g722")))
        .isEqualTo("1a45f4a899df8518");
  }

  @Test
  void lossIsConcealedInBothBandsAndThenFadesAndRecovers() {
    short[] pcm = new short[60 * 320];
    for (int n = 0; n < pcm.length; n++) {
      pcm[n] =
          (short) (4000 * (Math.sin(2 * Math.PI * n / 100) + Math.sin(2 * Math.PI * 0.33 * n)));
    }
    List<Frame> frames = encode(pcm);
    short[] whole = Signals.decode(frames);
    short[] concealed = Signals.decode(RandomFrames.emptied(frames, 20, 25, FrameType.LOST));

    // With one of the two tones missing this would be 3 dB.
    assertThat(HarshSignals.snr(whole, concealed, 20 * 320, 20 * 320 + 160)).isGreaterThan(15);
    assertThat(Arrays.copyOfRange(concealed, 24 * 320, 25 * 320)).containsOnly(0);
    assertThat(HarshSignals.snr(whole, concealed, 50 * 320, 60 * 320)).isGreaterThan(20);
  }

  @Test
  void pauseIsSilentAndLeavesTheStateAlone() {
    List<Frame> frames = encode(Signals.speech(2, 20));
    short[] whole = Signals.decode(frames);
    frames.add(4, new Frame().set(Codec.G722, FrameType.NO_DATA));
    short[] paused = Signals.decode(frames);

    assertThat(Arrays.copyOfRange(paused, 4 * 320, 5 * 320)).containsOnly(0);
    assertThat(paused).endsWith(Arrays.copyOfRange(whole, 4 * 320, whole.length));
  }
}
