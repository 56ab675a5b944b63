package io.speechbeam.codec.internal.g711;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Decoder;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Programs;
import io.speechbeam.testing.Signals;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class G711Test {
  @ParameterizedTest
  @CsvSource({"alaw, al", "ulaw, ul"})
  void allCodesDecodeAsInSox(String format, String type, @TempDir Path folder) throws Exception {
    byte[] codes = new byte[256];
    for (int code = 0; code < 256; code++) {
      codes[code] = (byte) code;
    }
    Path file = Files.write(folder.resolve("codes"), codes);
    assertThat(Signals.s16le(Signals.decode(InMemory.read(codes, format))))
        .isEqualTo(Programs.run("sox", "-t", type, "-r", 8000, file, "-t", "s16", "-L", "-"));
  }

  @ParameterizedTest
  @EnumSource(Companding.class)
  void everyLevelIsTheMiddleOfItsInterval(Companding law) {
    int[] lowest = new int[256];
    int[] count = new int[256];
    for (int sample = 32767; sample >= -32768; sample--) {
      lowest[law.compress(sample)] = sample;
      count[law.compress(sample)]++;
    }
    for (int code = 0; code < 256; code++) {
      // Mu-law's zeros have half an interval each, and its last levels take the overload.
      if (law == Companding.MU_LAW && (code & 0x7F) == 0x7F) {
        assertThat(count[code]).isEqualTo(4);
      } else if (law == Companding.MU_LAW && (code & 0x7F) == 0) {
        assertThat(count[code]).isEqualTo(32768 - 4 * 7903);
      } else {
        assertThat(law.expand(code)).as("code %d", code).isEqualTo(lowest[code] + count[code] / 2);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {29, 57, 120})
  void lossContinuesAPeriodicSoundAndFadesItOut(int period) {
    short[] voice = periodic(period);
    List<Frame> frames = Signals.encode(voice, Codec.ULAW, EncoderSettings.defaults());
    short[] intact = Signals.decode(frames);
    for (int lost = 4; lost < 8; lost++) {
      frames.get(lost).set(Codec.ULAW, FrameType.LOST);
    }
    short[] concealed = Signals.decode(frames);
    for (int time = 0; time < 640; time++) {
      double gain = Math.max(0, Math.min(1, (480 - time) / 400.0));
      assertThat(Math.abs(concealed[640 + time] - gain * intact[640 + time])).isLessThan(1);
    }
    assertThat(Arrays.mismatch(concealed, 0, 720, intact, 0, 720)).isEqualTo(-1);
    assertThat(Arrays.mismatch(concealed, 1360, 1600, intact, 1360, 1600)).isEqualTo(-1);
  }

  @Test
  void lossMakesNoClickAtEitherEnd() {
    short[] sweep = new short[1600];
    for (int i = 0; i < sweep.length; i++) {
      sweep[i] = (short) (2000 * Math.sin(i * 0.02 + i * i * 0.00003));
    }
    for (int lost = 2; lost < 8; lost++) {
      List<Frame> frames = Signals.encode(sweep, Codec.ALAW, EncoderSettings.defaults());
      frames.get(lost).setType(FrameType.SPEECH_BAD);
      short[] concealed = Signals.decode(frames);
      for (int i = 1; i < concealed.length; i++) {
        assertThat(Math.abs(concealed[i] - concealed[i - 1])).isLessThan(400);
      }
    }
  }

  @Test
  void noDataIsSilenceAndLeavesTheNextFrameExact() {
    List<Frame> frames = Signals.encode(periodic(50), Codec.ALAW, EncoderSettings.defaults());
    short[] expected = Signals.decode(frames);
    Arrays.fill(expected, 480, 640, (short) 0);
    frames.get(3).set(Codec.ALAW, FrameType.NO_DATA);
    assertThat(Signals.decode(frames)).isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource(names = {"ALAW", "ULAW"})
  void homingFrameLeavesTheDecoderAsNew(Codec codec) {
    short[] pcm = Signals.withHoming(periodic(50), 9, 1);
    List<Frame> frames = Signals.encode(pcm, codec, EncoderSettings.defaults());
    frames.get(8).set(codec, FrameType.LOST);
    Decoder decoder = codec.newDecoder();
    for (int i = 0; i < frames.size(); i++) {
      assertThat(decoder.decode(frames.get(i), new short[160])).isEqualTo(i == 9);
    }
    assertThat(decoder.save()).isEqualTo(codec.newDecoder().save());
  }

  private static short[] periodic(int period) {
    short[] pcm = new short[1600];
    for (int i = 0; i < pcm.length; i++) {
      double phase = 2 * Math.PI * (i % period) / period;
      pcm[i] = (short) (6000 * Math.sin(phase) + 3000 * Math.cos(3 * phase));
    }
    return pcm;
  }
}
