package io.speechbeam.codec.internal.amr;

import static io.speechbeam.codec.FrameType.NO_DATA;
import static io.speechbeam.codec.FrameType.SID_BAD;
import static io.speechbeam.codec.FrameType.SID_UPDATE;
import static io.speechbeam.codec.FrameType.SPEECH;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Decoder;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.Bits;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.acelp.LsfMatrixCodebook;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AmrDecoderTest {
  private final short[] pcm = new short[Frame.SAMPLES];

  @ParameterizedTest
  @EnumSource(names = {"LOST", "SPEECH", "SPEECH_BAD", "SPEECH_DEGRADED"})
  void frameWithoutValuesIsConcealedAsNoDataInThePreviousMode(FrameType type) {
    short[] concealed = afterSpeech(new Frame().set(Codec.AMR, type), 3);
    assertThat(concealed).isEqualTo(afterSpeech(new Frame().set(Codec.AMR, NO_DATA), 3));
    assertThat(peakOfFrame(concealed, 10)).isGreaterThan(100);
  }

  @Test
  void updateWithoutValuesIsABadDescriptor() {
    assertThat(afterSpeech(new Frame().set(Codec.AMR, SID_UPDATE), 3))
        .isEqualTo(afterSpeech(new Frame().set(Codec.AMR, SID_BAD, AmrMode.MR122, 5), 3));
  }

  @Test
  void longLossFadesToSilence() {
    assertThat(peakOfFrame(afterSpeech(new Frame().set(Codec.AMR, FrameType.LOST), 30), 39))
        .isLessThanOrEqualTo(8);
  }

  @ParameterizedTest
  @EnumSource(names = {"SPEECH", "SPEECH_DEGRADED", "SPEECH_BAD", "ONSET"})
  void secondHomingFrameOfAnyQualityYieldsEncoderHomingFrame(FrameType type) {
    Decoder decoder = Codec.AMR.newDecoder();
    decoder.decode(speech(), pcm);
    assertThat(decoder.decode(homing(type), pcm)).isTrue();
    assertThat(decoder.save()).isEqualTo(Codec.AMR.newDecoder().save());
    assertThat(decoder.decode(homing(type), pcm)).isTrue();
    assertThat(pcm).containsOnly(8);
  }

  @Test
  void onlyTheHomeStateAcceptsAFrameThatDiffersAfterItsFirstSubframe() {
    Frame almost = homing(SPEECH);
    almost.values()[7] ^= 1;
    Decoder decoder = Codec.AMR.newDecoder();
    assertThat(decoder.decode(almost, pcm)).isTrue();
    decoder.decode(speech(), pcm);
    assertThat(decoder.decode(almost, pcm)).isFalse();
  }

  @Test
  void sequenceFrameWithoutDataIsTestedForHomingInThePreviousMode() throws IOException {
    byte[] bits = new byte[31];
    homing(SPEECH).writeBits(bits, 0);
    byte[] file = new byte[500];
    for (int bit = 0; bit < 244; bit++) {
      file[2 + 2 * bit] = (byte) Bits.get(bits, 0, bit);
    }
    file[0] = 7;
    Frame noData = InMemory.read(file, "amr-dec").get(0);
    assertThat(noData.type()).isEqualTo(NO_DATA);

    Decoder decoder = Codec.AMR.newDecoder();
    assertThat(decoder.decode(noData, pcm)).as("the home state assumes 4.75").isFalse();
    decoder.decode(speech(), pcm);
    assertThat(decoder.decode(noData, pcm)).isTrue();
  }

  @Test
  void comfortNoiseVariesAFrequencyBy320HertzAtMost() {
    NoiseHistory history = new NoiseHistory();
    int[] high = LsfMatrixCodebook.MEAN.clone();
    high[0] += 8000;
    history.add(high, 0);
    history.average(new int[10]);
    // The frame counts twice in the mean, so the others are 2000 below it and it is 6000 above.
    assertThat(history.deviation(1, 0)).isEqualTo(1310);
    assertThat(history.deviation(0, 0)).isEqualTo(-796);
  }

  /** The values are those of TS 26.073. */
  @Test
  void unstableNoiseFilterCountsAsFlat() {
    assertThat(gain(-229, -536, 487, -115, 886, 346, -722, -413, -461, 927)).isEqualTo(664);
    assertThat(gain(3135, 1421, -1387, -1532, 1171, 902, 203, 536, -499, 441)).isEqualTo(16383);
    assertThat(gain(1704, 3225, 775, -1973, 656, 505, -707, 44, 717, 713)).isEqualTo(1);
    assertThat(gain(11772, -23705, 574, -8447, 18046, -21865, 14826, -13604, 21355, -2154))
        .isEqualTo(1);
  }

  private static int gain(int... coefficients) {
    int[] filter = new int[11];
    filter[0] = 4096;
    System.arraycopy(coefficients, 0, filter, 1, 10);
    return new PredictionGain().log2(filter);
  }

  private static short[] afterSpeech(Frame frame, int count) {
    List<Frame> frames = new ArrayList<>(Collections.nCopies(10, speech()));
    frames.addAll(Collections.nCopies(count, frame));
    return Signals.decode(frames);
  }

  private static int peakOfFrame(short[] pcm, int frame) {
    int peak = 0;
    for (int n = frame * Frame.SAMPLES; n < (frame + 1) * Frame.SAMPLES; n++) {
      peak = Math.max(peak, Math.abs(pcm[n]));
    }
    return peak;
  }

  private static Frame speech() {
    Frame frame = new Frame().set(Codec.AMR, SPEECH, AmrMode.MR74, 19);
    Arrays.fill(frame.values(), (short) 7);
    return frame;
  }

  private static Frame homing(FrameType type) {
    Frame frame = new Frame().set(Codec.AMR, type, AmrMode.MR74, 19);
    System.arraycopy(Tables.shorts("amr/homing-frame-7k40"), 0, frame.values(), 0, 19);
    return frame;
  }
}
