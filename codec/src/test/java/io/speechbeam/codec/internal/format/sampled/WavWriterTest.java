package io.speechbeam.codec.internal.format.sampled;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.fixtures.Blobs;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.fixtures.Riff;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.testing.Programs;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WavWriterTest {
  private static final short[] PCM = Arrays.copyOf(Signals.speech(1, 51), 8003);

  @TempDir Path folder;

  @Test
  void pcmHasThePlainHeaderOf44Bytes() throws IOException {
    Path file = write(frames(PCM, Codec.PCM), WavWriter.LARGEST_RIFF, CREATE, WRITE);
    assertThat(file)
        .hasBinaryContent(Riff.wav(Riff.MONO_16, Riff.chunk("data", Signals.s16le(PCM))));
  }

  @ParameterizedTest
  @EnumSource(names = {"PCM", "ALAW", "FR"})
  void fileThatOutgrowsRiffBecomesRf64(Codec codec) throws Exception {
    List<Frame> frames = frames(PCM, codec);
    Path file = write(frames, 1000, CREATE, READ, WRITE);
    Reading reading = Reading.of(Input.of(file), ReadOptions.defaults().withStrict(true));
    assertThat(Files.readAllBytes(file)).startsWith(Blobs.concat("RF64"));
    assertThat(reading.frames()).isEqualTo(frames);
    assertThat(Programs.run("sox", file, "-t", "s16", "-L", "-"))
        .startsWith(Signals.s16le(reading.samples()));
  }

  @Test
  void audioIsMovedInSeveralParts() throws Exception {
    short[] pcm = new short[1_300_000];
    for (int i = 0; i < pcm.length; i++) {
      pcm[i] = (short) (i % 65521);
    }
    Path file = write(frames(pcm, Codec.PCM), 2_500_000, CREATE, READ, WRITE);
    byte[] decoded = Programs.run("ffmpeg", "-i", file, "-f", "s16le", "-");
    assertThat(Arrays.mismatch(decoded, Signals.s16le(pcm))).isEqualTo(-1);
  }

  @Test
  void fileThatCannotBeReadBackStatesNoSize() throws IOException {
    Path file = write(frames(PCM, Codec.PCM), 1000, CREATE, WRITE);
    Reading reading = Reading.of(Input.of(file), ReadOptions.defaults());
    assertThat(reading.samples()).isEqualTo(PCM);
    assertThat(reading.warnings()).singleElement().asString().contains("0xFFFFFFFF");
  }

  @Test
  void sizesPast4GbAreWrittenAndReadWhole() throws IOException {
    byte[] header = new WavHeader(Codec.PCM, 1).rf64(6_000_000_000L, 3_000_000_000L);
    ByteBuffer fields = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(fields.getLong(20)).isEqualTo(6_000_000_072L);
    assertThat(fields.getLong(36)).isEqualTo(3_000_000_000L);
    assertThat(Reading.of("-", header).warnings())
        .singleElement()
        .asString()
        .contains("0 of the 6000000000 bytes");
  }

  private static List<Frame> frames(short[] pcm, Codec codec) {
    return Signals.encode(pcm, codec, EncoderSettings.defaults());
  }

  private Path write(List<Frame> frames, long largestRiff, OpenOption... options)
      throws IOException {
    Path file = folder.resolve("out.wav");
    try (FileChannel channel = FileChannel.open(file, options);
        Output output = Output.of(channel)) {
      Codec codec = frames.get(0).codec();
      FrameWriter audio =
          codec == Codec.FR
              ? new Wav49Writer(output)
              : new SampleWriter(output, ByteOrder.LITTLE_ENDIAN, 1);
      WavWriter writer = new WavWriter(output, new WavHeader(codec, 1), audio, largestRiff);
      for (Frame frame : frames) {
        writer.write(frame);
      }
      writer.finish();
    }
    return file;
  }
}
