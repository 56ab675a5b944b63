package io.speechbeam.codec.internal.format.sampled;

import static io.speechbeam.codec.fixtures.Blobs.concat;
import static io.speechbeam.codec.fixtures.Riff.chunk;
import static io.speechbeam.codec.fixtures.Riff.wav;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.fixtures.Blobs;
import io.speechbeam.codec.fixtures.Converted;
import io.speechbeam.codec.fixtures.RandomFrames;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.fixtures.Riff;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.testing.Programs;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodedAudioTest {
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();
  private static final byte[] SPEECH = Signals.s16le(Signals.speech(1, 100));
  private static final byte[] SOURCE = wav(Riff.MONO_16, chunk("data", SPEECH));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"ima-adpcm, 1", "ima-adpcm, 2", "ms-adpcm, 1", "ms-adpcm, 2"})
  void adpcmDecodesAsInSox(String encoding, int channels) throws Exception {
    Path source =
        Files.write(
            folder.resolve("in.wav"),
            wav(Riff.format(1, channels, 8000, 16), chunk("data", SPEECH)));
    Path coded = folder.resolve("coded.wav");
    Programs.run("sox", source, "-e", encoding, coded);
    ReadOptions keep = DEFAULTS.withChannel(ReadOptions.KEEP).withStrict(true);
    assertThat(
            Converted.of("x", Files.readAllBytes(coded), "s16le", keep, EncoderSettings.defaults())
                .file())
        .isEqualTo(Programs.run("sox", coded, "-t", "s16", "-L", "-"));
  }

  @Test
  void whatFfmpegPutsInWavAndAuHasTheCodesOfItsRawFiles() throws Exception {
    List<Object> arguments =
        new ArrayList<>(List.of("-i", Files.write(folder.resolve("in.wav"), SOURCE)));
    Map<String, String> twins = new LinkedHashMap<>();
    BiConsumer<String, String> output =
        (options, name) -> {
          arguments.addAll(List.of(options.split(" ", -1)));
          arguments.add(folder.resolve(name));
        };
    for (int bits = 2; bits <= 5; bits++) {
      String raw = "x.g726-" + 8 * bits;
      output.accept("-c g726 -code_size " + bits, bits + ".wav");
      output.accept("-c g726 -f g726 -code_size " + bits, raw + "be");
      output.accept("-c g726le -code_size " + bits, bits + ".au");
      output.accept("-c g726le -f g726le -code_size " + bits, raw);
      twins.putAll(Map.of(bits + ".wav", raw + "be", bits + ".au", raw));
    }
    for (String name : List.of("x.g722", "g722.wav", "g722.au")) {
      output.accept("-c g722 -ar 16000", name);
      twins.put(name, "x.g722");
    }
    Programs.run("ffmpeg", arguments.toArray());
    for (Map.Entry<String, String> twin : twins.entrySet()) {
      assertThat(read(twin.getKey()).frames())
          .as(twin.getKey())
          .isEqualTo(read(twin.getValue()).frames());
    }
  }

  @ParameterizedTest
  @CsvSource({"wav-g722, g722", "au-g722, g722", "wav-g729, g729"})
  void ffmpegAndWeFindTheCodesInWhatWeWrite(String format, String raw) throws Exception {
    byte[] codes = Converted.of("x", Arrays.copyOf(SOURCE, 44 + 2 * 1040), raw).file();
    byte[] file = Converted.of("x." + raw, codes, format).file();
    assertThat(Reading.of("x", file).format()).isEqualTo(format);
    assertThat(Converted.of("x", file, raw).file()).isEqualTo(codes);
    Path written = Files.write(folder.resolve("x"), file);
    assertThat(Programs.run("ffmpeg", "-i", written, "-map", "0", "-c", "copy", "-f", "data", "-"))
        .isEqualTo(codes);
  }

  @Test
  void g722WithTheRateOfItsRtpClockIsStillWideband() throws IOException {
    byte[] file = wav(Riff.format(0x65, 1, 8000, 4, 1), chunk("data", Blobs.noise(1, 320)));
    assertThat(Reading.of(file).cleanFrames())
        .extracting(Frame::codec)
        .containsExactly(Codec.G722, Codec.G722);
  }

  @Test
  void channelsOfG729TakeTurnsWithTenBytes() throws IOException {
    byte[] left = Converted.of("x", Arrays.copyOf(SOURCE, 44 + 2 * 400), "g729").file();
    List<byte[]> blocks = new ArrayList<>();
    for (int at = 0; at < left.length; at += 10) {
      blocks.add(concat(Arrays.copyOfRange(left, at, at + 10), new byte[10]));
    }
    byte[] file = wav(Riff.format(0x83, 2, 8000, 0, 20), chunk("data", Blobs.join(blocks)));
    assertThat(
            Converted.of("x", file, "g729", DEFAULTS.withChannel(1), EncoderSettings.defaults())
                .file())
        .isEqualTo(left);
    assertThat(Reading.of(file).samples()).hasSize(400);
  }

  @Test
  void pausesOfG729BecomeSpeechWhereOnlyThatCanBeStored() throws IOException {
    byte[] paused =
        Converted.of("x", SOURCE, "g729-cod", DEFAULTS, EncoderSettings.defaults().withDtx(true))
            .file();
    Converted raw = Converted.of("x", paused, "g729");
    assertThat(raw.file()).hasSize(100 * 20);
    assertThat(raw.notes()).singleElement().asString().contains("cannot hold pauses");
  }

  @Test
  void amrInWavIsItsStoredFrames() throws IOException {
    List<Frame> frames = RandomFrames.amrWithPauses(1, 50);
    byte[] file = wav(Riff.format(0x38, 1, 8000, 16), chunk("data", RandomFrames.stored(frames)));
    assertThat(Reading.of(file).cleanFrames()).isEqualTo(frames);
  }

  @Test
  void gsmIsJudgedByItsDataAsWellAsItsBlockSize() throws IOException {
    byte[] stored = chunk("data", Converted.of("x", SOURCE, "gsm").file());
    byte[] good = Converted.of("x", SOURCE, "wav-gsm").file();
    byte[] packed = chunk("data", Arrays.copyOfRange(good, 60, good.length));
    for (int block : new int[] {33, 65}) {
      assertThat(Reading.refusal(wav(Riff.format(0x31, 1, 8000, 0, block), stored)))
          .contains("33 bytes each");
    }
    assertThat(
            Reading.refusal(
                wav(Riff.format(0x31, 1, 8000, 0, 32), chunk("data", Blobs.noise(1, 3200)))))
        .contains("GSM blocks of 32 bytes");
    Reading mislabelled = Reading.of(wav(Riff.format(0x31, 1, 8000, 0, 64), packed));
    assertThat(mislabelled.frames()).isEqualTo(Reading.of(good).frames());
    assertThat(mislabelled.warning()).contains("the header is wrong");
  }

  private Reading read(String name) throws IOException {
    return Reading.of(Input.of(folder.resolve(name)), DEFAULTS.withStrict(true));
  }
}
