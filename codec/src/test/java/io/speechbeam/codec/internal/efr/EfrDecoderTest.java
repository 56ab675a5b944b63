package io.speechbeam.codec.internal.efr;

import static io.speechbeam.codec.FrameType.SPEECH;
import static io.speechbeam.codec.FrameType.SPEECH_BAD;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Decoder;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.testing.Signals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EfrDecoderTest {
  private static final Frame LOST = new Frame().set(Codec.EFR, FrameType.LOST);

  @Test
  void lostFramesDoNotBuzzAsConstantPulsesWould() {
    assertThat(periodicity(afterHiss(hiss(SPEECH_BAD), 4))).isGreaterThan(0.9);
    assertThat(periodicity(afterHiss(LOST, 4))).isBetween(-0.3, 0.3);
  }

  @ParameterizedTest
  @EnumSource
  void everyFrameWithoutValuesIsConcealedAlike(FrameType type) {
    assertThat(afterHiss(new Frame().set(Codec.EFR, type), 2)).isEqualTo(afterHiss(LOST, 2));
  }

  @Test
  void longLossFadesToSilence() {
    short[] pcm = afterHiss(LOST, 20);
    for (int n = pcm.length - Frame.SAMPLES; n < pcm.length; n++) {
      assertThat(Math.abs(pcm[n])).isLessThanOrEqualTo(8);
    }
  }

  @Test
  void badFrameNeverHomes() {
    Frame homing = new Frame().set(Codec.EFR, SPEECH, 57);
    System.arraycopy(Tables.shorts("efr/homing-frame"), 0, homing.values(), 0, 57);
    Decoder decoder = Codec.EFR.newDecoder();
    short[] pcm = new short[Frame.SAMPLES];
    assertThat(decoder.decode(homing, pcm)).isTrue();
    homing.setType(SPEECH_BAD);
    assertThat(decoder.decode(homing, pcm)).isFalse();
  }

  /** Returns the correlation of neighbouring subframes after the first eleven frames. */
  private static double periodicity(short[] pcm) {
    double energy = 0;
    double correlation = 0;
    for (int n = 11 * Frame.SAMPLES; n < pcm.length; n++) {
      energy += (double) pcm[n] * pcm[n];
      correlation += (double) pcm[n] * pcm[n - 40];
    }
    return correlation / energy;
  }

  private static short[] afterHiss(Frame frame, int count) {
    List<Frame> frames = new ArrayList<>(Collections.nCopies(10, hiss(SPEECH)));
    frames.addAll(Collections.nCopies(count, frame));
    return Signals.decode(frames);
  }

  /** A loud frame without pitch. */
  private static Frame hiss(FrameType type) {
    Frame frame = new Frame().set(Codec.EFR, type, 57);
    System.arraycopy(Tables.shorts("efr/homing-frame"), 0, frame.values(), 0, 5);
    for (int at = 17; at < 57; at += 13) {
      frame.values()[at] = 17;
    }
    return frame;
  }
}
