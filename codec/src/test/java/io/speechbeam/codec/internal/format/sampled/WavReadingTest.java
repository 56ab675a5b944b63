package io.speechbeam.codec.internal.format.sampled;

import static io.speechbeam.codec.fixtures.Blobs.concat;
import static io.speechbeam.codec.fixtures.Riff.MONO_16;
import static io.speechbeam.codec.fixtures.Riff.chunk;
import static io.speechbeam.codec.fixtures.Riff.format;
import static io.speechbeam.codec.fixtures.Riff.header;
import static io.speechbeam.codec.fixtures.Riff.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.fixtures.Riff;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavReadingTest {
  private static final short[] PCM = Arrays.copyOf(Signals.speech(1, 51), 8003);
  private static final byte[] AUDIO = Signals.s16le(PCM);
  private static final byte[] DATA = chunk("data", AUDIO);
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();

  @TempDir Path folder;

  @Test
  void metadataAndPaddingAreNeitherAudioNorDamage() throws IOException {
    byte[] tags = chunk("LIST", concat("INFOICMT", "x".repeat(9001)));
    for (byte[] file :
        List.of(
            wav(MONO_16, DATA, tags),
            wav(tags, MONO_16, chunk("JUNK", new byte[70_001]), DATA),
            wav(MONO_16, header("note", 3), "odd", DATA),
            wav(MONO_16, header("note", 3), "odd ", DATA),
            wav(MONO_16, chunk("fact", new byte[0]), DATA),
            wav(DATA, MONO_16),
            wav(format(1, 1, 8000, 16, 4), DATA),
            wav(MONO_16, DATA, chunk("cue ", AUDIO)),
            concat(wav(MONO_16, DATA), new byte[10_000]),
            concat(wav(MONO_16, DATA), "ID3\3", AUDIO),
            concat("ID3\3\0\0\0\0\1\2", new byte[130], wav(MONO_16, DATA)),
            concat(header("RIFF", 0), "WAVE", MONO_16, DATA))) {
      Reading reading = read(file);
      assertThat(reading.samples()).isEqualTo(PCM);
      assertThat(reading.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 2001, 16_050, 0x7FFFF000L, 0x7FFFFFFFL, 0x80000000L, 0xFFFFFFFFL})
  void wrongDataSizeLosesNoAudioAndIsDamage(long size) throws IOException {
    byte[] file = wav(MONO_16, header("data", size), AUDIO);
    Reading reading = read(file);
    assertThat(reading.samples()).isEqualTo(PCM);
    assertThat(reading.warnings()).singleElement().asString().startsWith("at byte ");
    assertThatThrownBy(() -> Reading.of(onDisk(file), DEFAULTS.withStrict(true)))
        .isInstanceOf(FormatException.class);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 0x7FFFFFFFL, 0xFFFFFFFFL})
  void tagsAfterAudioOfUnknownSizeAreNotAudio(long size) throws IOException {
    byte[] tags = chunk("LIST", concat("INFO", chunk("ISFT", concat("a recorder\0"))));
    assertThat(read(wav(MONO_16, header("data", size), AUDIO, tags)).samples()).isEqualTo(PCM);
  }

  @Test
  void tagsWithinASizeThatIsTooLargeAreNotAudio() throws IOException {
    byte[] tags = chunk("LIST", concat("INFO", chunk("ISFT", concat("a recorder".repeat(9)))));
    Reading reading = read(wav(MONO_16, header("data", AUDIO.length + 44), AUDIO, tags));
    assertThat(reading.samples()).isEqualTo(PCM);
    assertThat(reading.warnings()).hasSize(1);
  }

  @Test
  void tagsWithAudioAfterThemEndNothing() throws IOException {
    byte[] tags = chunk("LIST", concat("INFO", chunk("ISFT", concat("a recorder\0"))));
    byte[] streamed = wav(MONO_16, tags, header("data", 0xFFFFFFFFL), AUDIO);
    assertThat(read(concat(streamed, streamed)).samples()).startsWith(PCM).endsWith(PCM);
  }

  @Test
  void unknownSizeInAPipeIsNoFailureWhenStrict() throws IOException {
    byte[] file = wav(MONO_16, header("data", 0xFFFFFFFFL), AUDIO);
    assertThat(Reading.of(Input.of("-", file), DEFAULTS.withStrict(true)).samples()).isEqualTo(PCM);
  }

  @Test
  void emptyRecordingStaysEmpty() throws IOException {
    Reading reading = read(wav(MONO_16, header("data", 0), chunk("id3 ", new byte[20])));
    assertThat(reading.frames()).isEmpty();
    assertThat(reading.warnings()).isEmpty();
  }

  @Test
  void wrongChunkSizeBeforeTheDataIsSteppedOver() throws IOException {
    for (long size : new long[] {1, 26, 0x7000_0000L}) {
      Reading reading = read(wav(MONO_16, header("LIST", size), new byte[12], DATA));
      assertThat(reading.samples()).isEqualTo(PCM);
      assertThat(reading.warnings()).singleElement().asString().startsWith("at byte 36: ");
    }
  }

  @Test
  void appendedFileIsReported() throws IOException {
    assertThat(read(concat(wav(MONO_16, DATA), wav(MONO_16, DATA))).warnings())
        .containsExactly("at byte 16050: a second file is appended here, and is not read");
  }

  @Test
  void secondHeaderOrDataChunkCostsNoAudio() throws IOException {
    byte[] empty = header("data", 0);
    byte[] tags = chunk("LIST", concat("INFO", chunk("ISFT", concat("odd"))));
    byte[] first = chunk("data", Arrays.copyOf(AUDIO, 5001));
    byte[] second = chunk("data", Arrays.copyOfRange(AUDIO, 5001, AUDIO.length));
    byte[] stereo = format(1, 2, 44_100, 16);
    for (byte[] file :
        List.of(
            wav(MONO_16, empty, DATA),
            wav(MONO_16, empty, tags, empty, DATA, tags),
            wav(stereo, empty, MONO_16, DATA),
            wav(empty, MONO_16, DATA),
            wav(MONO_16, empty, chunk("JUNK", new byte[70_000]), DATA),
            wav(MONO_16, first, second),
            wav(MONO_16, first, tags, MONO_16, second, tags),
            wav(MONO_16, DATA, empty),
            concat(wav(stereo, empty), wav(MONO_16, DATA)),
            concat(wav(stereo), wav(MONO_16, DATA)),
            wav(stereo, chunk("data", wav(MONO_16, DATA))))) {
      assertThat(read(file, DEFAULTS.withStrict(true)).samples()).isEqualTo(PCM);
    }
  }

  @Test
  void audioThatFollowsMetadataAndIsNotReadIsDamage() throws IOException {
    byte[] tags = chunk("LIST", concat("INFO"));
    assertThat(read(concat(wav(MONO_16, DATA, tags), wav(MONO_16, DATA))).warning())
        .contains("a second file is appended");
    assertThat(read(wav(MONO_16, DATA, format(7, 1, 8000, 8), DATA)).warning())
        .contains("another encoding");
    assertThat(read(wav(MONO_16, format(7, 1, 8000, 8), DATA)).warning()).contains("second fmt");
  }

  @Test
  void truncationKeepsEveryWholeSample() throws IOException {
    Reading reading = read(Arrays.copyOf(wav(MONO_16, DATA), 44 + 1001));
    assertThat(reading.samples()).isEqualTo(Arrays.copyOf(PCM, 500));
    assertThat(reading.warnings()).singleElement().asString().startsWith("at byte 1045: ");
  }

  @Test
  void truncatedGsmBlockKeepsItsFirstFrame() throws IOException {
    List<Frame> frames = Signals.encode(PCM, Codec.FR, EncoderSettings.defaults());
    byte[] file = InMemory.write(frames, "wav-gsm", EncoderSettings.defaults());
    Reading reading = read(Arrays.copyOf(file, 60 + 3 * 65 + 33));
    assertThat(reading.frames()).isEqualTo(frames.subList(0, 7));
    assertThat(reading.warnings()).contains("at byte 255: the last GSM block is cut off");
  }

  @Test
  void channelsAreMixedChosenOrSplit() throws IOException {
    byte[] file =
        wav(format(1, 2, 8000, 16), chunk("data", Signals.s16le(new short[] {10, 30, -32768, 0})));
    assertThat(read(file).samples()).containsExactly(20, -16384);
    assertThat(read(file, DEFAULTS.withChannel(2)).samples()).containsExactly(30, 0);
    Reading split = read(file, DEFAULTS.withChannel(ReadOptions.SPLIT));
    assertThat(split.byId().keySet()).containsExactly("ch1", "ch2");
    assertThat(Signals.decode(split.byId().get("ch1"))).containsExactly(10, -32768);
    assertThat(Signals.decode(split.byId().get("ch2"))).containsExactly(30, 0);
    assertThatThrownBy(() -> read(file, DEFAULTS.withChannel(3)))
        .hasMessageEndingWith("there is no channel 3: it has 2");
    assertThat(read(wav(MONO_16, DATA), DEFAULTS.withChannel(ReadOptions.SPLIT)).byId())
        .containsOnlyKeys("");
  }

  @Test
  void oneChannelOfG711KeepsItsCodes() throws IOException {
    byte[] file = wav(format(7, 2, 8000, 8), chunk("data", new byte[] {1, 0x7F, 2, -3}));
    Reading reading = read(file, DEFAULTS.withChannel(2).withFormat("wav-gsm"));
    assertThat(reading.format()).isEqualTo("wav-ulaw");
    assertThat(reading.frames()).hasToString("[ulaw speech [127, 253]]");
  }

  @Test
  void floatsOutOfRangeAreRepairedAndReported() throws IOException {
    int[] floats =
        Stream.of(0.5f, Float.NaN, 1e30f, -1.5f, 1f).mapToInt(Float::floatToIntBits).toArray();
    Reading reading = read(wav(format(3, 1, 8000, 32), chunk("data", Riff.words(floats))));
    assertThat(reading.samples()).containsExactly(16384, 0, 32767, -32768, 32767);
    assertThat(reading.warnings()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 8000, 16, 0 channels",
    "1, 257, 8000, 16, 257 channels",
    "1, 1, 0, 16, 0 Hz",
    "1, 1, -1, 16, 4294967295 Hz",
    "1, 1, 8000, 48, 48 bits",
    "3, 1, 8000, 16, 16 bits",
    "49, 2, 8000, 0, one channel",
    "2, 1, 8000, 4, blocks of 0 bytes",
    "85, 1, 8000, 0, MP3",
    "307, 16, 8000, 0, 16 channels",
    "56, 1, 8000, 0, not frames",
    "4660, 1, 8000, 0, 0x1234"
  })
  void whatCannotBeDecodedIsNamed(int tag, int channels, int rate, int bits, String cause) {
    assertThatThrownBy(() -> read(wav(format(tag, channels, rate, bits), DATA)))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(cause);
  }

  private Reading read(byte[] file) throws IOException {
    return read(file, DEFAULTS);
  }

  /** Reads from a file, and checks that a pipe gives the same audio. */
  private Reading read(byte[] file, ReadOptions options) throws IOException {
    Reading reading = Reading.of(onDisk(file), options);
    assertThat(Reading.of(Input.of("-", file), options).byId()).isEqualTo(reading.byId());
    return reading;
  }

  private Input onDisk(byte[] file) throws IOException {
    return Input.of(Files.write(folder.resolve("in"), file));
  }
}
