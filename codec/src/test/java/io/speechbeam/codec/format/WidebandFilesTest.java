package io.speechbeam.codec.format;

import static io.speechbeam.codec.fixtures.Riff.chunk;
import static io.speechbeam.codec.fixtures.Riff.wav;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.fixtures.Blobs;
import io.speechbeam.codec.fixtures.Converted;
import io.speechbeam.codec.fixtures.RandomFrames;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.fixtures.Riff;
import io.speechbeam.testing.Programs;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WidebandFilesTest {
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();
  private static final EncoderSettings PLAIN = EncoderSettings.defaults();
  private static final EncoderSettings WIDE = PLAIN.withOutputRate(16_000);
  private static final List<Frame> FRAMES = RandomFrames.amrWb(1, 120);
  private static final byte[] AWB = Blobs.concat("#!AMR-WB\n", RandomFrames.stored(FRAMES));

  @ParameterizedTest
  @ValueSource(strings = {"wav", "au", "sphere", "s16le"})
  void linearAudioAt16KilohertzIsCopied(String format) throws IOException {
    short[] pcm = Arrays.copyOf(Signals.speech(1, 10), 1001);
    Converted result = Converted.of("x", file(16_000, pcm), format, DEFAULTS, WIDE);
    assertThat(result.remarks()).isEmpty();
    ReadOptions back = DEFAULTS.withFormat(format).withRate(16_000);
    assertThat(Converted.of("x", result.file(), "s16le", back, WIDE).file())
        .isEqualTo(Signals.s16le(pcm));
  }

  @Test
  void upperBandSurvivesOnlyOnTheWidePath() throws IOException {
    short[] tone = new short[44_100];
    for (int i = 0; i < tone.length; i++) {
      tone[i] = (short) (10_000 * Math.sin(2 * Math.PI * 6000 * i / 44_100));
    }
    byte[] source = file(44_100, tone);
    ReadOptions back = DEFAULTS.withLinearRate(16_000);
    short[] wide =
        Reading.of(Converted.of("x", source, "au", DEFAULTS, WIDE).file(), back).samples();
    assertThat(wide).hasSize(16_000);
    assertThat(peak(wide)).isBetween(9900, 10_100);
    Converted narrow = Converted.of("x", source, "au");
    assertThat(narrow.remarks()).containsExactly(Remark.NARROWED);
    assertThat(peak(Reading.of(narrow.file(), back).samples())).isLessThan(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"amr-wb", "3gp", "3gp-wb", "mp4", "mp4-wb"})
  void everyKindOfAmrWbFrameIsCopied(String format) throws IOException {
    Converted result = Converted.of("x.amr", AWB, format);
    assertThat(result.notes()).isEmpty();
    assertThat(result.remarks()).isEmpty();
    assertThat(Reading.of(result.file()).cleanFrames()).isEqualTo(FRAMES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3gp", "mp4"})
  void ffmpegFindsTheSameFramesInOurMovies(String format, @TempDir Path folder) throws Exception {
    Path movie = Files.write(folder.resolve("x"), Converted.of("x", AWB, format).file());
    assertThat(Programs.run("ffmpeg", "-i", movie, "-c", "copy", "-f", "amr", "-")).isEqualTo(AWB);
  }

  @Test
  void codecAndModeChooseAmongTheKindsOfAContainer() {
    Format movie = Formats.builtIn().named("3gp");
    assertThat(Target.of(movie, PLAIN.withWideMode(AmrWbMode.MR660)).codec())
        .isEqualTo(Codec.AMR_WB);
    assertThat(Target.of(movie, PLAIN.withMode(AmrMode.MR122)).forSource(Codec.AMR_WB).codec())
        .isEqualTo(Codec.AMR);
    assertThat(Target.of(Formats.builtIn().named("amr"), PLAIN).forSource(Codec.AMR_WB).codec())
        .isEqualTo(Codec.AMR);
    assertThat(
            Target.of(Formats.builtIn().named("wav"), PLAIN).withCodec(Codec.G729).format().name())
        .isEqualTo("wav-g729");
  }

  @Test
  void overwrittenWidebandFramesAreLostInPlace() throws IOException {
    Reading reading = Reading.of(Blobs.overwrite(AWB, 9 + 3 * 61, Blobs.filled(0x55, 2 * 61)));
    assertThat(reading.frames()).isEqualTo(RandomFrames.emptied(FRAMES, 3, 5, FrameType.LOST));
    assertThat(reading.warning()).contains("2 lost frames");
  }

  @Test
  void framesOfTheOtherBandThanTheHeadersAreRefused() throws IOException {
    byte[] narrow = RandomFrames.stored(RandomFrames.amrWithPauses(1, 50));
    assertThat(Reading.refusal(Blobs.concat("#!AMR\n", RandomFrames.stored(FRAMES))))
        .contains("its frames are AMR-WB");
    assertThat(Reading.refusal(Blobs.concat("#!AMR-WB\n", narrow)))
        .contains("its frames are AMR-NB");
    Reading headerless = Reading.of("x.amr", RandomFrames.stored(FRAMES));
    assertThat(headerless.frames()).isEqualTo(FRAMES);
    assertThat(headerless.warning()).contains("#!AMR-WB header is missing");
  }

  @Test
  void joinedFilesMayDifferInBand() throws IOException {
    List<Frame> frames = new ArrayList<>(RandomFrames.amrWithPauses(1, 50));
    Reading reading = Reading.of(Blobs.join(RandomFrames.amrFile(frames), AWB));
    frames.addAll(FRAMES);
    assertThat(reading.frames()).isEqualTo(frames);
    assertThat(reading.warning()).contains("joined");
  }

  @Test
  void secondCodingBetweenEfrAndAmrIsRemarked() throws IOException {
    byte[] efr = Converted.of("x", file(8000, Signals.speech(1, 20)), "efr").file();
    assertThat(Converted.of("x.efr", efr, "amr").remarks()).containsExactly(Remark.REPACKABLE);
    for (EncoderSettings other : List.of(PLAIN.withRepack(true), PLAIN.withMode(AmrMode.MR74))) {
      assertThat(Converted.of("x.efr", efr, "amr", DEFAULTS, other).remarks()).isEmpty();
    }
  }

  /** Returns the highest sample away from the ends, where a tone starts and stops with a click. */
  private static int peak(short[] pcm) {
    return IntStream.range(500, pcm.length - 500).map(i -> Math.abs(pcm[i])).max().orElseThrow();
  }

  private static byte[] file(int rate, short[] pcm) {
    return wav(Riff.format(1, 1, rate, 16), chunk("data", Signals.s16le(pcm)));
  }
}
