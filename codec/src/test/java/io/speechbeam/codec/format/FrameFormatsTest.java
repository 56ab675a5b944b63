package io.speechbeam.codec.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrameFormatsTest {
  private static final EncoderSettings PLAIN = EncoderSettings.defaults();
  private static final EncoderSettings DTX = PLAIN.withDtx(true);
  private static final short[] SPEECH = Signals.speech(3, 200);

  private static List<Frame> frames(String format, EncoderSettings settings) {
    return Signals.encode(SPEECH, Formats.builtIn().named(format).codec(), settings);
  }

  private static List<FrameType> types(List<Frame> frames) {
    return frames.stream().map(Frame::type).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "efr,31",
    "hr,14",
    "hr-rfc5993,15",
    "gsm,33",
    "amr-cod,500",
    "amr-dec,500",
    "efr-cod,492",
    "efr-dec,494",
    "hr-cod,40",
    "hr-dec,44",
    "gsm-cod,152"
  })
  void copyingAFileWithPausesChangesNoByte(String format, int frameBytes) throws IOException {
    byte[] file = InMemory.write(frames(format, DTX), format, PLAIN);

    assertThat(file).hasSize(200 * frameBytes);
    assertThat(InMemory.write(InMemory.read(file, format), format, PLAIN)).isEqualTo(file);
  }

  @ParameterizedTest
  @ValueSource(strings = {"efr", "hr", "hr-rfc5993"})
  void silenceDescriptorsAreRecognised(String format) throws IOException {
    List<Frame> sent = frames(format, DTX);
    List<Frame> read = InMemory.read(InMemory.write(sent, format, PLAIN), format);

    assertThat(types(read)).contains(FrameType.SID_UPDATE).isEqualTo(types(sent));
    assertThat(Signals.decode(read)).isEqualTo(Signals.decode(sent));
  }

  @ParameterizedTest
  @CsvSource({
    "efr, 155, 0, 'at byte 155: frame 5 has the signature 0x0, not 0xC'",
    "gsm, 165, 192, 'at byte 165: frame 5 has the signature 0xC, not 0xD'",
    "hr-rfc5993, 75, 48, at byte 75: frame 5 has the reserved frame type 3",
    "hr-cod, 200, 32, 'at byte 200: frame 5 has a value too wide for its field: R0 is 32, at most 31'",
    "efr-dec, 2474, 2, 'at byte 2470: frame 5 has a value too wide for its field: bit 1 is 2, at most 1'",
    "amr-dec, 2990, 8, 'at byte 2500: frame 5 has a value too wide for its field: the mode is 8, at most 7'"
  })
  void malformedFrameIsNamedAndLostWhileTheOthersAreKept(
      String format, int offset, int value, String warning) throws IOException {
    byte[] file = InMemory.write(frames(format, PLAIN), format, PLAIN);
    List<Frame> expected = InMemory.read(file, format);
    file[offset] = (byte) value;
    Input input = Input.of("f", file);
    ReadOptions options = ReadOptions.defaults().withFormat(format);

    List<Frame> read = InMemory.read(input, options);

    assertThat(read.remove(5).type()).isEqualTo(FrameType.LOST);
    expected.remove(5);
    assertThat(read).isEqualTo(expected);
    assertThat(input.warnings().list()).containsExactly(warning);
    assertThatThrownBy(() -> InMemory.read(Input.of("f", file), options.withStrict(true)))
        .isInstanceOf(FormatException.class)
        .hasMessage("f: " + warning);
  }

  @Test
  void cutOffLastFrameIsNamed() throws IOException {
    byte[] file = Arrays.copyOf(InMemory.write(frames("hr", PLAIN), "hr", PLAIN), 14 * 9 + 3);
    Input input = Input.of("f.hr", file);

    assertThat(InMemory.read(input, ReadOptions.defaults())).hasSize(9);
    assertThat(input.warnings().list())
        .containsExactly("at byte 126: frame 9 is cut off after 3 of its 14 bytes");
  }

  @Test
  void readingFindsTheFramesAgainAfterMissingBytes() throws IOException {
    List<Frame> sent = frames("gsm", PLAIN);
    byte[] whole = InMemory.write(sent, "gsm", PLAIN);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(whole, 0, 33 * 50);
    file.write(whole, 33 * 50 + 7, whole.length - 33 * 50 - 7);

    List<Frame> read = InMemory.read(file.toByteArray(), "gsm");

    assertThat(read.subList(0, 50)).isEqualTo(sent.subList(0, 50));
    assertThat(read.subList(read.size() - 140, read.size())).isEqualTo(sent.subList(60, 200));
    assertThat(read).hasSizeBetween(199, 200);
  }

  @Test
  void fileOfAnotherKindIsRefusedRatherThanConcealed() {
    assertThatThrownBy(() -> InMemory.read(new byte[3100], "efr"))
        .hasMessage("test: not in the format efr: frame 0 has the signature 0x0, not 0xC");
  }

  @ParameterizedTest
  @ValueSource(strings = {"efr", "hr", "gsm", "alaw"})
  void lossThatTheTargetCannotHoldIsConcealedInPlace(String format) throws IOException {
    List<Frame> sent = frames(format, PLAIN);
    List<Frame> lossy = new ArrayList<>(sent);
    lossy.set(4, new Frame().set(sent.get(0).codec(), FrameType.LOST));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    Conversion conversion =
        new Conversion(Target.of(Formats.builtIn().named(format), PLAIN), Output.of(file), "");
    for (Frame frame : lossy) {
      conversion.write(frame);
    }
    conversion.finish();

    List<Frame> read = InMemory.read(file.toByteArray(), format);

    assertThat(level(read, 4)).isBetween(level(sent, 3) / 4, level(sent, 3) * 2);
    read.set(4, sent.get(4));
    assertThat(read).isEqualTo(sent);
    assertThat(conversion.notes())
        .containsExactly(format + " cannot hold lost or bad frames: 1 concealed and encoded again");
  }

  @Test
  void gapInAPauseIsFilledWithItsDescriptor() throws IOException {
    List<Frame> sent = frames("efr", DTX);
    int first = types(sent).indexOf(FrameType.SID_UPDATE);
    sent.set(first + 1, new Frame().set(Codec.EFR, FrameType.NO_DATA));

    List<Frame> read = InMemory.read(InMemory.write(sent, "efr", PLAIN), "efr");

    assertThat(read).hasSize(200);
    assertThat(read.get(first + 1)).isEqualTo(read.get(first));
  }

  @Test
  void lostAmrFrameIsStoredWithoutDataAndDecodesAlike() throws IOException {
    List<Frame> sent = frames("amr", PLAIN);
    sent.set(4, new Frame().set(Codec.AMR, FrameType.LOST));

    List<Frame> read = InMemory.read(InMemory.write(sent, "amr", PLAIN), "amr");

    assertThat(read.get(4).type()).isEqualTo(FrameType.NO_DATA);
    assertThat(Signals.decode(read)).isEqualTo(Signals.decode(sent));
  }

  private static double level(List<Frame> frames, int number) {
    short[] pcm = Signals.decode(frames);
    double energy = 0;
    for (int i = number * Frame.SAMPLES; i < (number + 1) * Frame.SAMPLES; i++) {
      energy += (double) pcm[i] * pcm[i];
    }
    return Math.sqrt(energy / Frame.SAMPLES);
  }
}
