package io.speechbeam.codec.internal.format.sampled;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.format.Conversion;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.format.Target;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Programs;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SoX and FFmpeg read what we write, and we read what they write. */
class OtherProgramsTest {
  private static final EncoderSettings DEFAULTS = EncoderSettings.defaults();

  /** An odd number of samples, in an even number of frames. */
  private static final short[] PCM = Arrays.copyOf(Signals.speech(1, 50), 7901);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"wav", "wav-alaw", "wav-ulaw", "wav-gsm", "au", "sphere", "gsm"})
  void theyReadOurFilesAndPipes(String name) throws Exception {
    Format format = Formats.builtIn().named(name);
    List<Frame> frames = Signals.encode(PCM, format.codec(), DEFAULTS);
    byte[] expected = Signals.s16le(Signals.decode(frames));
    Path file = write(frames, format);
    Path piped =
        Files.write(
            folder.resolve("piped." + format.extensions().get(0)),
            InMemory.write(frames, name, DEFAULTS));
    for (Path ours : List.of(file, piped)) {
      assertThat(Programs.run("sox", ours, "-t", "s16", "-L", "-")).isEqualTo(expected);
      assertThat(Programs.run("ffmpeg", "-i", ours, "-f", "s16le", "-")).isEqualTo(expected);
      Reading reading = Reading.of(Input.of(ours), ReadOptions.defaults());
      assertThat(reading.format()).isEqualTo(name);
      assertThat(reading.frames()).isEqualTo(frames);
    }
    if (!name.equals("gsm")) {
      assertThat(new String(Programs.run("sox", "--info", "-s", file), US_ASCII).strip())
          .isEqualTo(String.valueOf(expected.length / 2));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "wav, wav, -b 8 -e unsigned",
    "wav, wav, -b 24",
    "wav, wav, -b 32 -c 3",
    "wav, wav, -b 16 -B",
    "wav, wav, -b 24 -B",
    "wav, wav, -b 32 -e float -c 2",
    "wav, wav, -b 64 -e float -B",
    "wav-alaw, wav, -e a-law",
    "wav-ulaw, wav, -e u-law -c 2",
    "wav-gsm, wav, -e gsm-full-rate",
    "au, au, -e u-law",
    "au, au, -e a-law",
    "au, au, -b 8 -e signed",
    "au, au, -b 24 -c 2",
    "au, au, -b 32 -e float",
    "sphere, sph, -e u-law",
    "sphere, sph, -b 16 -B -c 2",
    "sphere, sph, -b 16 -L"
  })
  void weReadSoxFiles(String format, String extension, String options) throws Exception {
    Path file = folder.resolve("sox." + extension);
    run("sox", "-D -r 8000 -L", source(), options, file);
    Reading reading = Reading.of(Input.of(file), ReadOptions.defaults());
    assertThat(reading.format()).isEqualTo(format);
    assertThat(reading.warnings()).isEmpty();
    assertThat(Signals.s16le(reading.samples()))
        .isEqualTo(run("sox", "-D", file, "-t s16 -L -c 1 -"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-f wav", "-f wav -rf64 always", "-f wav -c pcm_s64le", "-f au -c pcm_f64be"})
  void weReadFfmpegPipes(String options) throws Exception {
    byte[] piped = run("ffmpeg", "-f s16le -ar 8000 -i", source(), options + " -");
    assertThat(Reading.of("-", piped).samples()).isEqualTo(PCM);
  }

  @ParameterizedTest
  @CsvSource({"-r 44100 -c 2 -b 24, 70", "-r 22254, 70", "-r 16000 -e gsm-full-rate, 10"})
  void audioSurvivesAnotherRate(String options, double leastDecibels) throws Exception {
    Path tone = folder.resolve("tone.wav");
    run("sox", "-D -n", options, tone, "synth 1 sine 440 gain -6");
    short[] pcm = Reading.of(Input.of(tone), ReadOptions.defaults()).samples();
    double error = 0;
    for (int i = 500; i < 7500; i++) {
      error += Math.pow(pcm[i] / 32768.0 / 0.501187 - Math.sin(2 * Math.PI * 440 * i / 8000), 2);
    }
    assertThat(pcm).hasSize(Codec.SAMPLE_RATE);
    assertThat(10 * Math.log10(3500 / error)).isGreaterThan(leastDecibels);
  }

  private Path source() throws IOException {
    return Files.write(folder.resolve("source.s16"), Signals.s16le(PCM));
  }

  private Path write(List<Frame> frames, Format format) throws IOException {
    Path file = folder.resolve("ours." + format.extensions().get(0));
    try (FileChannel channel = FileChannel.open(file, CREATE, WRITE)) {
      Conversion conversion = new Conversion(Target.of(format, DEFAULTS), Output.of(channel), "");
      for (Frame frame : frames) {
        conversion.write(frame);
      }
      conversion.finish();
    }
    return file;
  }

  /** Splits strings into words, and leaves paths whole. */
  private static byte[] run(String program, Object... parts) throws Exception {
    List<Object> words = new ArrayList<>();
    for (Object part : parts) {
      words.addAll(part instanceof String text ? List.of(text.split(" ", -1)) : List.of(part));
    }
    return Programs.run(program, words.toArray());
  }
}
