package io.speechbeam.codec.internal.hr;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Decoder;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.GsmFlags;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.testing.Signals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The whole codec. The checksums are those of GSM 06.06 on the same input. */
class HalfRateTest {
  private static final EncoderSettings DTX = EncoderSettings.defaults().withDtx(true);
  private static final short[] SPEECH = Signals.speech(1, 150);
  private static final List<Frame> CODED = Signals.encode(SPEECH, Codec.HR, DTX);

  private final Decoder decoder = Codec.HR.newDecoder();
  private final short[] pcm = new short[Frame.SAMPLES];

  @Test
  void speechWithPausesMatchesTheStandard() {
    assertEquals(235717170, checksum(CODED));
    assertEquals(1138736089, Arrays.hashCode(Signals.decode(CODED)));
    assertTrue(CODED.stream().anyMatch(frame -> frame.type() == FrameType.SID_UPDATE));
    assertTrue(CODED.stream().anyMatch(frame -> frame.flags() == GsmFlags.HANGOVER));
  }

  @Test
  void overdrivenSquareWavesMatchTheStandard() {
    assertEquals(-498763596, checksum(Signals.encode(squareWaves(), Codec.HR, DTX)));
  }

  @Test
  void randomParametersAndFlagsMatchTheStandard() {
    assertEquals(1750364537, Arrays.hashCode(Signals.decode(randomFrames())));
  }

  @Test
  void levelBeforeAHomingFrameStillMutesAnUnreliableFrameAfterIt() {
    assertEquals(1659639945, Arrays.hashCode(Signals.decode(unreliableAroundHoming())));
  }

  @Test
  void resetForgetsThatLevel() {
    unreliableAroundHoming().subList(0, 3).forEach(frame -> decoder.decode(frame, pcm));
    decoder.reset();
    assertArrayEquals(Codec.HR.newDecoder().save(), decoder.save());
  }

  @Test
  void homeStateTestsOnlyTheFirstSubframe() {
    Frame almost = homingFrame();
    almost.values()[Vselp.gainCode(3)] = 9;
    assertTrue(decoder.decode(almost, pcm));
    assertEquals(8, pcm[0]);
    decoder.decode(CODED.get(0), pcm);
    assertFalse(decoder.decode(almost, pcm));
  }

  @Test
  void homingFrameThatIsSubstitutedDoesNotReset() {
    for (int i = 0; i < 6; i++) {
      decoder.decode(new Frame().set(Codec.HR, FrameType.LOST), pcm);
    }
    assertFalse(decoder.decode(homingFrame(), pcm));
    assertTrue(decoder.decode(homingFrame(), pcm));
  }

  @Test
  void encoderHomingIgnoresTheLowBits() {
    for (int n = 0; n < pcm.length; n++) {
      pcm[n] = (short) (8 + n % 8);
    }
    Frame frame = new Frame();
    assertTrue(Codec.HR.newEncoder(EncoderSettings.defaults()).encode(pcm, frame));
    assertEquals(homingFrame(), frame);
  }

  @Test
  void framesWithoutValuesRepeatTheLastAndFade() {
    for (FrameType type : FrameType.values()) {
      decoder.reset();
      CODED.subList(0, 5).forEach(frame -> decoder.decode(frame, pcm));
      int before = peak();
      Frame empty = new Frame().set(Codec.HR, type);
      decoder.decode(empty, pcm);
      assertTrue(peak() > before / 4, type + " leaves a gap");
      for (int i = 0; i < 10; i++) {
        decoder.decode(empty, pcm);
      }
      assertTrue(peak() < before / 20, type + " does not fade");
    }
  }

  @Test
  void delayIsWhereOutputMatchesInputBest() {
    // Differences whiten the signals, which narrows the peak.
    short[] decoded = Signals.decode(CODED);
    long[] correlations = new long[80];
    for (int lag = 0; lag < correlations.length; lag++) {
      for (int n = 1; n + lag < SPEECH.length; n++) {
        correlations[lag] +=
            (long) (SPEECH[n] - SPEECH[n - 1]) * (decoded[n + lag] - decoded[n + lag - 1]);
      }
    }
    assertEquals(
        Arrays.stream(correlations).max().orElseThrow(), correlations[Codec.HR.delaySamples()]);
  }

  static short[] squareWaves() {
    Draws draws = new Draws(2);
    short[] samples = new short[200 * Frame.SAMPLES];
    for (int start = 0; start < samples.length; start += 500) {
      int halfPeriod = 1 + draws.below(1 << draws.below(11));
      int high = draws.within(32768);
      for (int n = 0; n < 500; n++) {
        samples[start + n] = (short) (n / halfPeriod % 2 == 0 ? high : ~high);
      }
    }
    return samples;
  }

  static List<Frame> randomFrames() {
    Draws draws = new Draws(3);
    List<Frame> frames = new ArrayList<>();
    while (frames.size() < 1000) {
      boolean bfi = draws.below(4) == 0;
      boolean ufi = draws.below(3) == 0;
      int sid = Math.max(draws.below(8) - 5, 0);
      for (int run = draws.below(1 << draws.below(7)); run >= 0; run--) {
        Frame frame = new Frame().set(Codec.HR, FrameType.SPEECH, Vselp.PARAMETERS);
        frame.values()[Vselp.MODE] = (short) draws.below(4);
        for (int i = 0; i < Vselp.PARAMETERS; i++) {
          if (i != Vselp.MODE) {
            frame.values()[i] = (short) draws.below(1 << frame.layout().width(i));
          }
        }
        GsmFlags.receive(frame, bfi, ufi, sid, frames.size() % 12 == 11);
        frames.add(frame);
      }
    }
    return frames;
  }

  /** An unreliable frame in a new decoder, which is not muted, and after homing, which is. */
  static List<Frame> unreliableAroundHoming() {
    Frame unreliable = homingFrame();
    unreliable.values()[Vselp.R0] = 14;
    for (int subframe = 0; subframe < Vselp.SUBFRAMES; subframe++) {
      unreliable.values()[Vselp.gainCode(subframe)] = 29;
    }
    unreliable.setType(FrameType.SPEECH_DEGRADED);
    Frame quiet = homingFrame();
    quiet.values()[Vselp.gainCode(3)] = 1;
    return List.of(unreliable, quiet, homingFrame(), unreliable);
  }

  private static Frame homingFrame() {
    Frame frame = new Frame().set(Codec.HR, FrameType.SPEECH, Vselp.PARAMETERS);
    System.arraycopy(Tables.shorts("hr/homing-frame"), 0, frame.values(), 0, Vselp.PARAMETERS);
    return frame;
  }

  private static int checksum(List<Frame> frames) {
    int sum = 1;
    for (Frame frame : frames) {
      for (int i = 0; i < Vselp.PARAMETERS; i++) {
        sum = 31 * sum + frame.values()[i];
      }
    }
    return sum;
  }

  private int peak() {
    return IntStream.range(0, pcm.length).map(n -> Math.abs(pcm[n])).max().orElseThrow();
  }
}
