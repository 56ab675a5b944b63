package io.speechbeam.codec.internal.format.detect;

import static io.speechbeam.codec.fixtures.Blobs.concat;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.fixtures.Blobs;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Programs;
import io.speechbeam.testing.Shared;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DetectionTest {
  private static final List<String> NAMES = List.of("x", "x.wav", "x.raw", "x.ul", "x.gsm");
  private static final short[] SPEECH = Signals.speech(1, 60);

  @ParameterizedTest
  @ValueSource(strings = {"wav", "wav-alaw", "wav-ulaw", "wav-gsm", "au", "sphere", "gsm"})
  void contentOutweighsTheExtension(String format) throws IOException {
    for (String name : NAMES) {
      assertThat(detect(name, write(SPEECH, format))).isEqualTo(format);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "gapk.efr, efr",
    "gapk-hr-rfc5993.bin, hr-rfc5993",
    "gsmfr-prompt-short.gsm, gsm",
    "amrnb-122-short.amr, amr"
  })
  void framesAreFoundUnderAnyName(String sample, String format) throws IOException {
    byte[] file = Files.readAllBytes(Shared.path("samples/" + sample));
    for (String name : List.of("x", "x.hr", "x.al", "x.gsm", "x.g729")) {
      assertThat(detect(name, file)).isEqualTo(format);
    }
  }

  @Test
  void gsmIsFoundAfterDigitalSilenceAndDespiteDamage() throws IOException {
    byte[] file = concat(write(new short[80_000], "gsm"), write(SPEECH, "gsm"));
    file[33 * 510] = 0;
    assertThat(detect("x", file)).isEqualTo("gsm");
  }

  @ParameterizedTest
  @ValueSource(strings = {"s16le", "s16be", "alaw", "ulaw"})
  void rawAudioIsNeverTakenForAnythingElse(String format) throws IOException {
    Random random = new Random(1);
    for (int period : new int[] {1, 2, 3, 5, 11, 15, 31, 33}) {
      for (int trial = 0; trial < 60; trial++) {
        double level = Math.pow(2, 15 * random.nextDouble());
        double noise = trial % 3 == 0 ? 0 : level * Math.pow(2, -8 * random.nextDouble());
        double phase = 2 * Math.PI * random.nextDouble();
        short[] pcm = new short[400 + random.nextInt(2000)];
        for (int i = 0; i < pcm.length; i++) {
          double tone = level * Math.sin(phase + 2 * Math.PI * i / period);
          pcm[i] = (short) ((tone + noise * random.nextGaussian()) / 2);
        }
        assertThat(detect("x." + format, write(pcm, format))).isEqualTo(format);
      }
    }
    byte[] speech = concat(write(new short[60_000], format), write(SPEECH, format));
    for (int from = 0; from < speech.length; from += 998) {
      assertThat(detect("x." + format, Arrays.copyOfRange(speech, from, speech.length)))
          .isEqualTo(format);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\377\373\220\144", "\377\361\120\200\1\37", "\377\376", "U", "~ }\n"})
  void weakSignatureDoesNotRefuseARawFile(String start) throws IOException {
    assertThat(detect("x.ul", concat(start, write(SPEECH, "ulaw")))).isEqualTo("ulaw");
    assertThat(detect("x.al", concat(start.repeat(5000)))).isEqualTo("alaw");
  }

  @Test
  void whatFfmpegWritesIsRefusedByName(@TempDir Path folder) throws Exception {
    String[][] kinds = {
      {"a.mp3", "MP3"},
      {"b.mp3", "MP3", "-id3v2_version", "0"},
      {"c.mp3", "MP3", "-id3v2_version", "0", "-ar", "44100"},
      {"a.mp2", "MP2", "-ar", "48000"},
      {"a.aac", "AAC"},
      {"b.aac", "AAC", "-write_id3v2", "1"},
      {"a.flac", "FLAC"},
      {"a.opus", "Opus"},
      {"a.ogg", "Vorbis"},
      {"a.spx", "Speex"},
      {"a.aiff", "AIFF"},
      {"a.caf", "CAF"},
      {"a.wma", "WMA"},
      {"a.mka", "Matroska"},
      {"a.w64", "Wave64"},
      {"a.wv", "WavPack"},
      {"a.avi", "AVI"},
      {"a.wav", "Yamaha ADPCM", "-c", "adpcm_yamaha"}
    };
    Path source = Files.write(folder.resolve("source.au"), write(SPEECH, "au"));
    List<Object> arguments = new ArrayList<>(List.of("-i", source));
    for (String[] kind : kinds) {
      arguments.addAll(List.of(kind).subList(2, kind.length));
      arguments.add(folder.resolve(kind[0]));
    }
    Programs.run("ffmpeg", arguments.toArray());
    for (String[] kind : kinds) {
      assertRefused(Files.readAllBytes(folder.resolve(kind[0])), kind[1]);
    }
  }

  @Test
  void otherContentIsRefusedByName() {
    byte[] rest = new byte[600];
    assertRefused(concat("MJR00002\0(", rest), "Janus");
    assertRefused(concat("MEETECHO\0\5audio", rest), "Janus");
    assertRefused(concat("GMBU\0\2", rest), "NetMon");
    assertRefused(concat("snoop\0\0\0\0\0\0\2", rest), "snoop");
    assertRefused(concat("#!SILK_V3", rest), "SILK");
    assertRefused(concat("\2#!SILK_V3", rest), "SILK");
    assertRefused(concat("ajkg\2", rest), "shorten");
    assertRefused(concat("PK\3\4", rest), "ZIP");
    assertRefused(concat(new byte[257], "ustar\0", rest), "tar");
    assertRefused(concat("<html><h1>404 Not Found</h1></html>\r\n"), "text");
    assertRefused(new byte[0], "empty");
  }

  @Test
  void encodedOrStructuredTextIsRefusedEvenUnderARawExtension() throws IOException {
    byte[] audio = write(SPEECH, "ulaw");
    String base64 = Base64.getEncoder().encodeToString(audio);
    byte[] late = concat(write(new short[9000], "ulaw"), audio);
    for (String text :
        List.of(
            base64,
            base64 + "\n",
            Base64.getUrlEncoder().encodeToString(late),
            Base64.getMimeEncoder().encodeToString(late),
            "data:audio/basic;base64," + base64,
            '"' + base64 + '"',
            HexFormat.of().formatHex(audio),
            Arrays.toString(SPEECH),
            "{\"error\":404}",
            "[{\"event\":\"media\",\"payload\":\"" + base64 + "\"}]",
            "<?xml version=\"1.0\"?><Error><Code>AccessDenied</Code></Error>",
            "<a>" + base64 + "</a>")) {
      for (byte[] file :
          List.of(text.getBytes(UTF_8), ("\uFEFF" + text).getBytes(UTF_8), text.getBytes(UTF_16))) {
        for (String name :
            List.of("x.ul", "x.al", "x.raw", "x.sln16", "x.g722", "x.g726-32", "x.hr")) {
          assertThatThrownBy(() -> detect(name, file), "%.30s as %s", text, name)
              .hasMessageContaining("text and not audio");
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "07, 31, AMR IF2",
    "7fe0, 34, AMR IF1",
    "00, 13, AMR IF2",
    "28, 33, AMR-WB IF2",
    "2822, 35, AMR-WB IF1"
  })
  void interfaceFormatsOfAmrAreNamed(String header, int length, String name) {
    List<byte[]> frames = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      frames.add(Blobs.overwrite(Blobs.noise(7919L * i, length), 0, Blobs.hex(header)));
    }
    for (String file : List.of("x", "x.amr", "x.if2")) {
      assertThatThrownBy(() -> detect(file, Blobs.join(frames))).hasMessageContaining(name);
    }
  }

  @Test
  void textInAnyEncodingIsNamed() {
    for (byte[] text : List.of("größe 1\n".getBytes(UTF_8), "a b\r\n".getBytes(UTF_16))) {
      assertThatThrownBy(() -> detect("x.wav", text)).hasMessageContaining("text");
    }
  }

  @ParameterizedTest
  @CsvSource({"x.G723, G.723.1", "x.g726, g726-32", "x.ima, ADPCM", "x.dat, --from"})
  void headerlessFormatsAreRefusedByExtension(String name, String cause) {
    assertThatThrownBy(() -> detect(name, write(SPEECH, "alaw")))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void namedFormatOutweighsTheContent() throws IOException {
    Input input = Input.of("x.wav", write(SPEECH, "wav"));
    assertThat(Reading.of(input, ReadOptions.defaults().withFormat("s16le")).samples())
        .hasSize(22 + SPEECH.length);
  }

  private static void assertRefused(byte[] file, String cause) {
    for (String name : NAMES) {
      assertThatThrownBy(() -> detect(name, file), "%s as %s", cause, name)
          .isInstanceOf(FormatException.class)
          .hasMessageContaining(cause);
    }
  }

  private static String detect(String name, byte[] file) throws IOException {
    return Formats.builtIn().open(Input.of(name, file), ReadOptions.defaults()).format().name();
  }

  private static byte[] write(short[] pcm, String format) throws IOException {
    EncoderSettings settings = EncoderSettings.defaults();
    return InMemory.write(Signals.encode(pcm, Codec.PCM, settings), format, settings);
  }
}
