package io.speechbeam.codec.internal.adpcm;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.g729.HarshSignals;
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

/** The decoders against SoX. */
class AdpcmTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"ima-adpcm, 1", "ima-adpcm, 2", "ms-adpcm, 1", "ms-adpcm, 2"})
  void blocksDecodeAsInSox(String encoding, String channels) throws Exception {
    Path raw = Files.write(folder.resolve("in.s16"), Signals.s16le(HarshSignals.samples()));
    Path wav = folder.resolve("out.wav");
    Programs.run("sox", "-r", 8000, "-c", channels, raw, "-e", encoding, wav);
    ReadOptions last = ReadOptions.defaults().withChannel(Integer.parseInt(channels));
    byte[] ours =
        Signals.s16le(
            Signals.decode(InMemory.read(Input.of("in.wav", Files.readAllBytes(wav)), last)));

    // SoX also plays the padding of the last block.
    assertThat(ours)
        .hasSizeGreaterThanOrEqualTo((int) Files.size(raw) / Integer.parseInt(channels));
    assertThat(
            Arrays.copyOf(
                Programs.run("sox", wav, "-t", "s16", "-", "remix", channels), ours.length))
        .isEqualTo(ours);
  }

  @Test
  void anyDialogicCodesDecodeAsInSox() throws Exception {
    byte[] codes = HarshSignals.bytes(20_001, 3);
    Path vox = Files.write(folder.resolve("in.vox"), codes);

    assertThat(Signals.s16le(Signals.decode(InMemory.read(codes, "vox"))))
        .isEqualTo(Programs.run("sox", "-r", 8000, vox, "-t", "s16", "-"));
  }

  @Test
  void anyBlockOfAnyLengthGivesItsWholeSamples() {
    byte[] block = HarshSignals.bytes(300, 300);
    for (BlockDecoder decoder : List.of(new ImaAdpcm(), new MicrosoftAdpcm())) {
      for (int length = 0; length <= block.length; length++) {
        int channels = 1 + length % 3;
        int count = decoder.samplesInBlock(length, channels);

        assertThat(
                decoder.decode(
                    Arrays.copyOf(block, length), length, channels, new short[count * channels]))
            .isEqualTo(count);
      }
    }
    assertThat(new ImaAdpcm().samplesInBlock(256, 1)).isEqualTo(505);
    assertThat(new MicrosoftAdpcm().samplesInBlock(256, 1)).isEqualTo(500);
  }
}
