package io.speechbeam.codec.internal.fr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Programs;
import io.speechbeam.testing.Shared;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FullRateTest {
  private static final EncoderSettings DEFAULTS = EncoderSettings.defaults();

  @TempDir Path folder;

  @Test
  void encodesLikeLibgsmFromFaintToOverdriven() throws Exception {
    short[] pcm = Signals.speech(1, 1200);
    Random random = new Random(2);
    for (int i = 0; i < pcm.length; i++) {
      double noise = i > pcm.length * 0.8 ? random.nextGaussian() * 1000 : 0;
      double scaled = (pcm[i] + noise) * Math.pow(2, 12.0 * i / pcm.length - 4);
      pcm[i] = (short) Math.max(-32768, Math.min(32767, scaled));
    }
    Path file = Files.write(folder.resolve("in.s16"), Signals.s16le(pcm));
    assertThat(InMemory.write(encode(pcm), "gsm", DEFAULTS))
        .isEqualTo(Programs.run("sox", "-D", "-r", 8000, "-L", file, "-t", "gsm", "-"));
  }

  @Test
  void decodesRandomFramesLikeLibgsm() throws Exception {
    byte[] bytes = new byte[33 * 1000];
    new Random(3).nextBytes(bytes);
    for (int i = 0; i < bytes.length; i += 33) {
      bytes[i] = (byte) (0xD0 | (bytes[i] & 15));
    }
    Path file = Files.write(folder.resolve("in.gsm"), bytes);
    assertThat(Signals.s16le(Signals.decode(InMemory.read(bytes, "gsm"))))
        .isEqualTo(Programs.run("sox", file, "-t", "s16", "-L", "-"));
  }

  @Test
  void encoderAtHomeTurnsItsHomingFrameIntoTheDecoders() {
    List<Frame> frames = encode(Signals.withHoming(Signals.speech(4, 13), 10, 3));
    assertThat(values(frames.get(10))).isNotEqualTo(FrFrames.homing());
    assertThat(values(frames.get(11))).isEqualTo(FrFrames.homing());
    short[] decoded = Signals.decode(frames);
    assertThat(Arrays.copyOfRange(decoded, 12 * 160, 13 * 160)).containsOnly(8);
  }

  @Test
  void decoderAtHomeTestsOnlyTheFirstSubframe() {
    Frame frame = frame(FrameType.SPEECH, FrFrames.homing());
    frame.values()[FrFrames.start(1) + FrFrames.AMPLITUDE] = 40;
    assertThat(Signals.decode(List.of(frame))).containsOnly(8);
    frame.values()[FrFrames.start(1) - 1] = 7;
    assertThat(level(Signals.decode(List.of(frame)), 0, 1)).isGreaterThan(100);
  }

  @ParameterizedTest
  @EnumSource(names = {"LOST", "NO_DATA", "SPEECH_BAD", "SPEECH", "ONSET"})
  void firstLostFrameIsARepetitionAndSilenceComesWithin320Ms(FrameType type) {
    short[] loud = Arrays.copyOf(noise(), 4 * 160);
    for (int i = 0; i < loud.length; i++) {
      loud[i] = (short) (16 * loud[i]);
    }
    List<Frame> frames = encode(loud);
    List<Frame> repeated = new ArrayList<>(frames);
    repeated.add(frames.get(3));
    frames.addAll(Collections.nCopies(20, new Frame().set(Codec.FR, type)));
    short[] pcm = Signals.decode(frames);
    assertThat(Arrays.copyOf(pcm, 5 * 160)).isEqualTo(Signals.decode(repeated));
    assertThat(level(pcm, 4, 5)).isGreaterThan(level(pcm, 3, 4) / 2);
    assertThat(level(pcm, 8, 9)).isBetween(10.0, level(pcm, 4, 5) / 2);
    assertThat(level(pcm, 4 + 16, 24)).isZero();
  }

  @Test
  void descriptorGivesNoiseOfItsLevelUntilTwoAreMissed() {
    List<Frame> frames = encode(noise());
    frames.add(descriptorOf(frames.get(9)));
    double heard = level(Signals.decode(standardNoise(frames.get(10))), 1, 100);
    frames.addAll(Collections.nCopies(70, new Frame().set(Codec.FR, FrameType.NO_DATA)));
    short[] pcm = Signals.decode(frames);
    assertThat(level(pcm, 10, 34) / heard).isCloseTo(1, within(0.1));
    assertThat(level(pcm, 42, 58) / heard).isCloseTo(1, within(0.1));
    assertThat(Arrays.copyOfRange(pcm, 3200, 3360))
        .isNotEqualTo(Arrays.copyOfRange(pcm, 3360, 3520));
    assertThat(level(pcm, 75, 81)).isZero();
  }

  @Test
  void invalidDescriptorFallsBackOnTheLastValidOne() {
    List<Frame> frames = encode(noise());
    Frame valid = descriptorOf(frames.get(9));
    frames.add(0, valid);
    frames.add(valid);
    short[] expected = Signals.decode(frames);
    frames.set(11, frame(FrameType.SID_BAD, FrFrames.homing()));
    assertThat(Signals.decode(frames)).isEqualTo(expected);
  }

  @Test
  void bitsTellValidAndInvalidDescriptors() {
    Frame frame = descriptorOf(encode(noise()).get(9));
    for (int errors = 1; errors <= 16; errors++) {
      frame.values()[FrFrames.start(errors % 4) + FrFrames.FIRST_PULSE + errors / 4] = 4;
      assertThat(FrFrames.classify(frame))
          .isEqualTo(
              errors < 2
                  ? FrameType.SID_UPDATE
                  : errors < 16 ? FrameType.SID_BAD : FrameType.SPEECH);
    }
  }

  @Test
  void speechNearTheCodewordStaysSpeech() throws IOException {
    byte[] sequence = Files.readAllBytes(Shared.path("vectors/official/fr/Seq02.cod"));
    assertThat(InMemory.read(sequence, "gsm-cod"))
        .hasSize(947)
        .allMatch(frame -> FrFrames.classify(frame) == FrameType.SPEECH);
  }

  private static List<Frame> encode(short[] pcm) {
    return Signals.encode(pcm, Codec.FR, DEFAULTS);
  }

  private static short[] noise() {
    Random random = new Random(6);
    short[] pcm = new short[1600];
    for (int i = 1; i < pcm.length; i++) {
      pcm[i] = (short) (0.7 * pcm[i - 1] + 300 * random.nextGaussian());
    }
    return pcm;
  }

  /** Speech frames with the parameters of GSM 06.12 clause 6.1. */
  private static List<Frame> standardNoise(Frame descriptor) {
    Random random = new Random(7);
    List<Frame> frames = new ArrayList<>();
    while (frames.size() < 100) {
      short[] values = values(descriptor);
      for (int first = 8; first < 76; first += 17) {
        values[first] = (short) (first % 2 == 0 ? 40 : 120);
        values[first + 2] = (short) random.nextInt(4);
        for (int pulse = 4; pulse < 17; pulse++) {
          values[first + pulse] = (short) (1 + random.nextInt(6));
        }
      }
      frames.add(frame(FrameType.SPEECH, values));
    }
    return frames;
  }

  private static Frame descriptorOf(Frame speech) {
    short[] values = Arrays.copyOf(Arrays.copyOf(speech.values(), 8), 76);
    int sum = 0;
    for (int subframe = 0; subframe < 4; subframe++) {
      sum += speech.values()[FrFrames.start(subframe) + FrFrames.AMPLITUDE];
    }
    for (int subframe = 0; subframe < 4; subframe++) {
      values[FrFrames.start(subframe) + FrFrames.AMPLITUDE] = (short) (sum / 4);
    }
    return frame(FrameType.SID_UPDATE, values);
  }

  private static Frame frame(FrameType type, short[] values) {
    Frame frame = new Frame().set(Codec.FR, type, 76);
    System.arraycopy(values, 0, frame.values(), 0, 76);
    return frame;
  }

  private static short[] values(Frame frame) {
    return Arrays.copyOf(frame.values(), frame.size());
  }

  private static double level(short[] pcm, int fromFrame, int toFrame) {
    double energy = 0;
    for (int i = 160 * fromFrame; i < 160 * toFrame; i++) {
      energy += (double) pcm[i] * pcm[i];
    }
    return Math.sqrt(energy / (160 * (toFrame - fromFrame)));
  }
}
