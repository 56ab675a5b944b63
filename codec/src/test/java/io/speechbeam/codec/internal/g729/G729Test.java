package io.speechbeam.codec.internal.g729;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameCounts;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.g729.G729Frames.Kind;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The digests are those of what the ITU-T's program makes of the same input. */
class G729Test {
  private static final EncoderSettings PLAIN = EncoderSettings.defaults();

  static byte[] encoded(boolean dtx) throws IOException {
    return InMemory.write(
        Signals.linear(HarshSignals.samples(), Codec.PCM), "g729-cod", PLAIN.withDtx(dtx));
  }

  /** Random halves of every kind, in runs. */
  static List<Frame> randomFrames() {
    byte[] bytes = HarshSignals.bytes(40_000, 10);
    Random random = new Random(3);
    Kind[] kinds = {Kind.SPEECH, Kind.SPEECH, Kind.SID, Kind.NOT_SENT, Kind.ERASED};
    List<Frame> frames = new ArrayList<>();
    Frame frame = new Frame();
    Kind kind = Kind.NOT_SENT;
    for (int i = 0; 10 * i < bytes.length; i++) {
      G729Frames.put(frame, i % 2, kind, bytes, 10 * i);
      kind = random.nextInt(4) == 0 ? kinds[random.nextInt(kinds.length)] : kind;
      if (i % 2 == 1) {
        frames.add(frame.copy());
      }
    }
    return frames;
  }

  @ParameterizedTest
  @CsvSource({
    "false, 52dd8fbe38686082, c132a8cc5888059b",
    "true, 61a7046f03ba8cf0, 1a5f255758b8a57f"
  })
  void codesHarshSignalsAsTheStandardDoes(boolean dtx, String bits, String samples)
      throws IOException {
    byte[] file = encoded(dtx);

    assertThat(HarshSignals.digest(file)).isEqualTo(bits);
    assertThat(HarshSignals.decoded(InMemory.read(file, "g729-cod"))).isEqualTo(samples);
  }

  @Test
  void decodesRandomHalvesOfEveryKindAsTheStandardDoes() {
    assertThat(HarshSignals.decoded(randomFrames())).isEqualTo("eb6b1fb14e67f218");
  }

  @ParameterizedTest
  @CsvSource({
    "SPEECH, SPEECH, SPEECH, 160",
    "SPEECH, SID, SID_FIRST, 95",
    "SPEECH, NOT_SENT, SID_FIRST, 80",
    "NOT_SENT, SPEECH, ONSET, 80",
    "NOT_SENT, SID, SID_UPDATE, 15",
    "NOT_SENT, NOT_SENT, NO_DATA, 0",
    "ERASED, SPEECH, SPEECH_BAD, 80",
    "SID, ERASED, SPEECH_BAD, 15",
    "ERASED, ERASED, LOST, 0",
    "SPEECH, ABSENT, SPEECH, 80",
    "NOT_SENT, ABSENT, NO_DATA, 0",
    "ERASED, ABSENT, LOST, 0"
  })
  void halvesGiveTheFrameItsTypeAndSurviveStorage(
      Kind first, Kind second, FrameType type, int bits) {
    byte[] sent = HarshSignals.bytes(20, 20);
    Frame frame = new Frame();
    G729Frames.put(frame, 0, first, sent, 0);
    G729Frames.put(frame, 1, second, sent, 10);
    byte[] stored = new byte[Frame.MAX_BYTES];
    Frame restored = new Frame().set(Codec.G729, frame.type());
    restored.readBits(stored, 0, frame.writeBits(stored, 0));

    assertThat(restored.type()).isEqualTo(type);
    assertThat(restored.samples()).isEqualTo(second == Kind.ABSENT ? 80 : 160);
    for (int half = 0; half < 2; half++) {
      byte[] got = new byte[10];
      int length = G729Frames.write(restored, half, got, 0);
      assertThat(G729Frames.kind(restored, half)).isEqualTo(half == 0 ? first : second);
      assertThat(Arrays.copyOf(got, length))
          .isEqualTo(Arrays.copyOfRange(sent, 10 * half, 10 * half + length));
    }
    FrameCounts counts = new FrameCounts();
    counts.add(restored);
    int widths = 0;
    for (int i = 0; i < restored.size(); i++) {
      widths += restored.sentWidth(i);
    }
    assertThat(counts.bits()).isEqualTo(widths).isEqualTo(bits);
  }

  @ParameterizedTest
  @ValueSource(strings = {"LOST", "SPEECH_BAD"})
  void markingGoodSpeechErasesBothHalves(FrameType type) {
    List<Frame> frames = Signals.encode(Signals.speech(1, 12), Codec.G729, PLAIN);
    frames.get(5).setType(type);
    short[] marked = Signals.decode(frames);
    frames.get(5).set(Codec.G729, FrameType.LOST);

    assertThat(marked).isEqualTo(Signals.decode(frames));
  }
}
