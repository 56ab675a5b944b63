package io.speechbeam.pipelines.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Frame;
import io.speechbeam.pipelines.CommandRun;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Programs;
import io.speechbeam.testing.Shared;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertCommandTest {
  @TempDir Path folder;
  private Path raw;

  @BeforeEach
  void writeInput() throws IOException {
    byte[] bytes = Signals.s16le(Arrays.copyOf(Signals.speech(1, 5), 700));
    raw = Files.write(folder.resolve("${user.home} 100%.s16le"), bytes);
  }

  private Path convert(Path in, String out, Object... options) {
    Object[] words =
        Arrays.copyOf(new Object[] {"convert", in, folder.resolve(out)}, 3 + options.length);
    System.arraycopy(options, 0, words, 3, options.length);
    assertThat(CommandRun.of(words).status()).isZero();
    return folder.resolve(out);
  }

  @Test
  void anyCodecConvertsToAnyOtherWithItsLastFramePadded() throws IOException {
    List<String> formats = List.of("amr", "efr", "hr", "gsm", "alaw", "ulaw", "wav");
    for (String from : formats) {
      for (String to : formats) {
        Path result = convert(convert(convert(raw, "a." + from), "b." + to), "c.s16le");
        boolean framed = formats.indexOf(from) < 4 || formats.indexOf(to) < 4;
        assertThat(Files.size(result)).as("%s to %s", from, to).isEqualTo(framed ? 1600 : 1400);
      }
    }
  }

  @Test
  void sameCodecIsCopiedUnlessAnOptionAsksForOtherBits() throws IOException {
    Path amr = convert(raw, "a.amr", "--mode", "4.75");

    assertThat(convert(convert(amr, "b.3gp"), "c.amr")).hasSameBinaryContentAs(amr);
    assertThat(Files.size(convert(amr, "d.amr", "--mode", "12.2"))).isEqualTo(6 + 5 * 32);
  }

  @Test
  void modeFileIsReadAsPeopleSaveItAndItsLastModeHolds() throws IOException {
    Path modes = folder.resolve("modes.txt");
    Files.writeString(modes, "mr475\r\n\r\n 12.2 \r\n\"7,4\"\r\n", StandardCharsets.UTF_16);

    CommandRun run = CommandRun.of("convert", raw, folder.resolve("a.amr"), "--mode-file", modes);

    assertThat(InMemory.read(Files.readAllBytes(folder.resolve("a.amr")), "amr"))
        .extracting(Frame::mode)
        .containsExactly(AmrMode.MR475, AmrMode.MR122, AmrMode.MR74, AmrMode.MR74, AmrMode.MR74);
    assertThat(run.err()).contains("3 modes for 5 frames");
    Files.writeString(modes, "12.2\n\nMR99\n");
    assertThat(CommandRun.of("convert", raw, folder.resolve("b.amr"), "--mode-file", modes).err())
        .contains("modes.txt: line 3: 'MR99' is not an AMR mode");
  }

  @Test
  void failureLeavesWhatWasThereAndNothingElse() throws IOException {
    Path cut = Files.write(folder.resolve("cut.hr"), new byte[20]);
    Path out = Files.writeString(folder.resolve("out.wav"), "earlier");

    CommandRun strict = CommandRun.of("convert", cut, out, "--strict");

    assertThat(strict.status()).isEqualTo(1);
    assertThat(strict.err()).contains("cut.hr: at byte 14: frame 1 is cut off");
    assertThat(out).hasContent("earlier");
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @Test
  void inputIsNeverOverwrittenEvenThroughALink() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link.amr"), raw);

    assertThat(CommandRun.of("convert", raw, link).status()).isEqualTo(2);
    assertThat(raw).hasSize(1400);
  }

  @Test
  void fullDeviceIsNamed() {
    assumeTrue(Files.exists(Path.of("/dev/full")));

    CommandRun run = CommandRun.of("convert", raw, "/dev/full", "--to", "wav");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).startsWith("speechbeam: /dev/full: cannot be written: ");
  }

  @Test
  void captureOfSeveralStreamsNeedsAChoice() throws IOException {
    Path capture = Shared.path("samples/rtp-pcmu-then-pcma-sip.pcap");
    JsonNode second = inspect(capture).at("/streams/1");

    assertThat(CommandRun.of("convert", capture, folder.resolve("a.wav")).err())
        .contains("has 2 streams", "--stream");
    assertThat(convert(capture, "b.s16le", "--stream", 2))
        .hasSize(2 * second.get("samples").asLong())
        .hasSameBinaryContentAs(convert(capture, "c.s16le", "--stream", second.get("id").asText()));
  }

  @Test
  void channelsOfHeaderlessStereoAreKeptOrMixedWithANote() throws IOException {
    Path out = folder.resolve("a.wav");
    assertThat(CommandRun.of("convert", raw, out, "--raw-channels", 2).err())
        .contains("note: ", "--channels keep");
    assertThat(CommandRun.of("convert", raw, out, "--raw-channels", 2, "--channels", "mix").err())
        .isEmpty();

    convert(raw, "a.wav", "--raw-channels", 2, "--channels", "keep");
    assertThat(convert(out, "b.s16le", "--channels", "keep")).hasSameBinaryContentAs(raw);
    JsonNode stream = inspect(out, "keep").at("/streams/0");
    assertThat(stream.get("channels").asInt()).isEqualTo(2);
    assertThat(stream.get("samples").asInt()).isEqualTo(350);
    assertThat(stream.at("/frames/3").toString()).contains("\"frame\":1,\"channel\":2");
    assertThat(inspect(out).at("/streams/0/mixes_different_channels").asBoolean()).isTrue();

    CommandRun refused =
        CommandRun.of("convert", out, folder.resolve("c.gsm"), "--channels", "keep");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("gsm holds one channel");
  }

  @Test
  void linearTargetFollowsAWidebandCodecUnlessToldOtherwise() throws IOException {
    Path g722 = convert(raw, "a.g722", "--rate", 16_000);
    assertThat(g722).hasSize(350);
    assertThat(inspect(convert(g722, "b.wav")).at("/streams/0/stored_rate").asInt())
        .isEqualTo(16_000);
    CommandRun narrowed =
        CommandRun.of("convert", g722, folder.resolve("c.s16le"), "--output-rate", 8000);
    assertThat(narrowed.err()).contains("narrowed to 8 kHz");
    assertThat(folder.resolve("c.s16le")).hasSize(700);
  }

  @Test
  void foreignAudioIsConvertedWithTheFallback() {
    Programs.find("ffmpeg");
    Path aac = Shared.path("samples/m4a-aac.m4a");
    assertThat(CommandRun.of("convert", aac, folder.resolve("a.wav")).err())
        .contains("AAC", "--fallback ffmpeg");
    assertThat(CommandRun.of("inspect", aac, "--fallback", "ffmpeg").out())
        .contains("decoded by FFmpeg");
    assertThat(convert(aac, "a.amr", "--fallback", "ffmpeg")).isNotEmptyFile();
    assertThat(CommandRun.of("inspect", aac, "--fallback", "sox").status()).isEqualTo(2);
  }

  @Test
  void inspectListsFramesUnderTheStandardsNames() throws IOException {
    Path hr =
        convert(Files.write(raw, Signals.s16le(Signals.withHoming(new short[320], 0, 2))), "a.hr");
    JsonNode json = inspect(hr);

    assertThat(CommandRun.of("inspect", hr, "--frames").out())
        .contains(
            "  1 speech R0=0 LPC1=881 LPC2=350 LPC3=195 INT_LPC=1 MODE=0 CODE1_1=71 CODE2_1=74 GSP0_1=0");
    assertThat(json.get("format").asText()).isEqualTo("hr");
    assertThat(json.at("/streams/0/codec").asText()).isEqualTo("hr");
    assertThat(json.at("/streams/0/samples").asInt()).isEqualTo(320);
    assertThat(json.at("/streams/0/frames/1/parameters/LPC1").asInt()).isEqualTo(881);
  }

  private static JsonNode inspect(Path file) throws IOException {
    return inspect(file, "mix");
  }

  private static JsonNode inspect(Path file, String channels) throws IOException {
    return new ObjectMapper()
        .readTree(
            CommandRun.of("inspect", file, "--json", "--frames", "--channels", channels).out());
  }
}
