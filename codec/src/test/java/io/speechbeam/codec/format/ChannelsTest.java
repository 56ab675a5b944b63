package io.speechbeam.codec.format;

import static io.speechbeam.codec.fixtures.Riff.chunk;
import static io.speechbeam.codec.fixtures.Riff.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelsTest {
  private static final EncoderSettings PLAIN = EncoderSettings.defaults();
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();
  private static final ReadOptions KEEP = DEFAULTS.withChannel(ReadOptions.KEEP);
  private static final short[] LEFT = Arrays.copyOf(Signals.speech(1, 40), 6001);
  private static final short[] RIGHT = Arrays.copyOf(Signals.speech(2, 40), 6001);

  @ParameterizedTest
  @CsvSource({
    "wav, 8000", "wav, 44100", "wav, 3000", "wav-alaw, 8000", "wav-ulaw, 16000", "au, 11025",
    "sphere, 8000", "s16le, 8000", "s16be, 8000", "alaw, 8000", "ulaw, 8000", "amr, 8000"
  })
  void eachKeptChannelIsWhatItWouldBeAlone(String format, int rate) throws IOException {
    byte[] source = file(rate, LEFT, RIGHT, LEFT);
    byte[] kept = Converted.of("x", source, format, KEEP, PLAIN).file();
    ReadOptions back = DEFAULTS.withFormat(format);
    for (int channel = 1; channel <= 3; channel++) {
      byte[] alone = Converted.of("x", source, format, DEFAULTS.withChannel(channel), PLAIN).file();
      assertThat(Reading.of(kept, back.withRawChannels(3).withChannel(channel)).frames())
          .isEqualTo(Reading.of(alone, back).frames());
    }
  }

  @Test
  void codedChannelsAreCopiedAsTheyAre() throws IOException {
    byte[] wide =
        Blobs.concat(
            "#!AMR-WB_MC1.0\n", Blobs.words(2), RandomFrames.stored(RandomFrames.amrWb(1, 64)));
    assertThat(Converted.of("x", wide, "amr-wb", KEEP, PLAIN).file()).isEqualTo(wide);
  }

  @ParameterizedTest
  @ValueSource(strings = {"wav", "wav-alaw", "au", "sphere"})
  void soxFindsBothChannelsInAFile(String format, @TempDir Path folder) throws Exception {
    Path file = folder.resolve("x." + Formats.builtIn().named(format).extensions().get(0));
    Target target = Target.of(Formats.builtIn().named(format), PLAIN);
    try (Input input = Input.of("x", file(8000, LEFT, RIGHT));
        FileChannel out =
            FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      AudioStream stream = Formats.builtIn().open(input, KEEP).streams().get(0);
      new Conversion(target, Output.of(out), "x", stream).writeAll(stream.read());
    }
    byte[] right = Signals.s16le(Signals.decode(Signals.encode(RIGHT, target.codec(), PLAIN)));
    assertThat(Programs.run("sox", "-D", file, "-t", "s16", "-L", "-", "remix", 2))
        .isEqualTo(right);
  }

  @Test
  void channelThatEndsWithinAFrameIsFilledWithSilence() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Output output = Output.of(bytes)) {
      FrameWriter writer = Formats.builtIn().named("alaw").create(output, "x", 2);
      writer.write(new Frame().set(Codec.ALAW, FrameType.SPEECH, 1));
      writer.write(new Frame().set(Codec.ALAW, FrameType.SPEECH, 2));
    }
    assertThat(bytes.toByteArray()).isEqualTo(Blobs.hex("0000 d500"));
  }

  @Test
  void targetWithTooFewChannelsIsRefused() {
    assertThatThrownBy(() -> Converted.of("x", file(8000, LEFT), "gsm", KEEP, PLAIN))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("--channels split");
    byte[] seven = file(8000, Collections.nCopies(7, LEFT).toArray(short[][]::new));
    assertThatThrownBy(() -> Converted.of("x", seven, "amr", KEEP, PLAIN))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining("7 channels, and amr holds 6");
    assertThat(Reading.refusal(new byte[66], KEEP.withFormat("ulaw").withRawChannels(33)))
        .contains("at most 32");
  }

  @Test
  void mixIsRemarkedOnlyWhereChannelsDiffer() throws IOException {
    short[] dithered = LEFT.clone();
    for (int i = 0; i < dithered.length; i += 2) {
      dithered[i]++;
    }
    assertThat(Converted.of("x", file(8000, LEFT, dithered), "ulaw").remarks()).isEmpty();
    for (short[] other : List.of(RIGHT, new short[LEFT.length])) {
      byte[] file = file(8000, LEFT, other);
      assertThat(Converted.of("x", file, "ulaw").remarks()).containsExactly(Remark.MIXED);
      assertThat(Converted.of("x", file, "ulaw", KEEP, PLAIN).remarks()).isEmpty();
    }
    byte[] amr = Converted.of("x", file(8000, LEFT, RIGHT), "amr", KEEP, PLAIN).file();
    assertThat(Converted.of("x", amr, "ulaw").remarks()).containsExactly(Remark.MIXED);
  }

  private static byte[] file(int rate, short[]... channels) {
    short[] interleaved = new short[channels.length * channels[0].length];
    for (int i = 0; i < interleaved.length; i++) {
      interleaved[i] = channels[i % channels.length][i / channels.length];
    }
    return wav(
        Riff.format(1, channels.length, rate, 16), chunk("data", Signals.s16le(interleaved)));
  }
}
