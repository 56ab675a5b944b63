package io.speechbeam.codec.internal.format.voip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.g726.G726Codec;
import io.speechbeam.codec.internal.g729.HarshSignals;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VoipFormatsTest {
  private static final EncoderSettings PLAIN = EncoderSettings.defaults();
  private static final List<Frame> SPEECH = Signals.linear(Signals.speech(4, 100), Codec.PCM);

  private record Result(List<Frame> frames, String warnings) {}

  private static Result read(String name, byte[] file) throws IOException {
    Input input = Input.of(name, file);
    List<Frame> frames = InMemory.read(input, ReadOptions.defaults());
    return new Result(frames, String.join("\n", input.warnings().list()));
  }

  private static byte[] inserted(byte[] file, int at, int count) {
    byte[] extra = HarshSignals.bytes(count, count);
    return ByteBuffer.allocate(file.length + count)
        .put(file, 0, at)
        .put(extra)
        .put(file, at, file.length - at)
        .array();
  }

  @Test
  void rawG729MayEndAfterAnyTenMilliseconds() throws IOException {
    byte[] file = Arrays.copyOf(InMemory.write(SPEECH, "g729", PLAIN), 70);
    Result result = read("call.g729", file);

    assertThat(result.warnings).isEmpty();
    assertThat(Signals.decode(result.frames)).hasSize(7 * 80);
    assertThat(InMemory.write(result.frames, "g729", PLAIN)).isEqualTo(file);
  }

  @Test
  void cutLastFrameIsReported() throws IOException {
    Result result = read("call.g729", Arrays.copyOf(InMemory.write(SPEECH, "g729", PLAIN), 64));

    assertThat(result.frames).hasSize(3);
    assertThat(result.warnings)
        .isEqualTo("at byte 60: the last frame is cut off after 4 of its 10 bytes");
  }

  @ParameterizedTest
  @CsvSource({"2, silence descriptors", "6, silence descriptors", "3, lost or added"})
  void rawG729IsFoundAgainAfterAShift(int shift, String cause) throws IOException {
    byte[] clean = InMemory.write(SPEECH, "g729", PLAIN);
    Result result = read("call.g729", inserted(clean, 400, shift));

    assertThat(result.warnings).contains("shifted by " + shift + " bytes", cause);
    assertThat(result.frames)
        .hasSize(100)
        .endsWith(InMemory.read(clean, "g729").subList(30, 100).toArray(Frame[]::new));
  }

  @Test
  void bytesThatAreNoG729AreReportedAndRefusedWhenStrict() throws IOException {
    byte[] noise = HarshSignals.bytes(5000, 5000);

    assertThat(read("call.g729", noise).warnings).contains("of 500 frames", "wrong parity bit");
    assertThatThrownBy(
            () ->
                InMemory.read(
                    Input.of("call.g729", noise), ReadOptions.defaults().withStrict(true)))
        .isInstanceOf(FormatException.class);
  }

  @Test
  void serialFormatIsKnownByItsContentAndKeepsPauses() throws IOException {
    byte[] file = InMemory.write(SPEECH, "g729-cod", PLAIN.withDtx(true));
    Result result = read("named-as-raw.g729", file);

    assertThat(result.warnings).isEmpty();
    assertThat(result.frames).extracting(Frame::type).contains(FrameType.SPEECH, FrameType.NO_DATA);
    assertThat(InMemory.write(result.frames, "g729-cod", PLAIN)).isEqualTo(file);
  }

  @ParameterizedTest
  @CsvSource({"1640, no frame of 80", "1650, no bit"})
  void damagedSerialFrameIsErasedAndTheRestKept(int at, String complaint) throws IOException {
    byte[] file = InMemory.write(SPEECH, "g729-cod", PLAIN);
    List<Frame> clean = InMemory.read(file, "g729-cod");
    file[at] = 5;
    Result result = read("call.g729-cod", file);

    assertThat(result.warnings).startsWith("at byte 1640").contains(complaint);
    assertThat(result.frames.remove(5).type()).isEqualTo(FrameType.SPEECH_BAD);
    clean.remove(5);
    assertThat(result.frames).isEqualTo(clean);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5})
  void wrongBitOrderOfG726IsNoted(int bits) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    byte[] packed = new byte[Frame.MAX_BYTES];
    for (Frame frame : Signals.transcode(SPEECH, G726Codec.withBits(bits), PLAIN)) {
      file.write(packed, 0, frame.writeBits(packed, 0));
    }

    assertThat(read("call.g726-" + 8 * bits + "be", file.toByteArray()).warnings).isEmpty();
    assertThat(read("call.g726-" + 8 * bits, file.toByteArray()).warnings).contains("bit order");
  }

  @Test
  void voxTakesItsRateFromTheOptions() throws IOException {
    Input input = Input.of("prompt.vox", HarshSignals.bytes(3000, 3));

    assertThat(Signals.decode(InMemory.read(input, ReadOptions.defaults().withRate(6000))))
        .hasSize(8000);
  }
}
