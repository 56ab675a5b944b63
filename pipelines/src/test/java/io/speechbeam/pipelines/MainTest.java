package io.speechbeam.pipelines;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.format.Format;
import io.speechbeam.pipelines.cli.CodecOptions;
import io.speechbeam.transforms.records.AvroFormats;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @Test
  void everyCommandHasHelpWithExamples() {
    for (String name : Commands.NAMES) {
      CommandRun help = CommandRun.of(name, "--help");
      assertThat(help.status()).isZero();
      assertThat(help.out()).contains("Examples:", "speechbeam " + name + " ");
      assertThat(CommandRun.of("help").out()).contains("  " + name + " ");
    }
    assertThat(CommandRun.of("--version").out()).startsWith("speechbeam ");
  }

  @Test
  void helpListsExactlyTheFormatsThatCanBeWritten() {
    assertThat(CodecOptions.FORMATS.replace("or a test sequence:", "").split("[,. ]+"))
        .containsExactlyInAnyOrderElementsOf(
            AvroFormats.withBuiltIn().list().stream()
                .filter(Format::isWritable)
                .map(Format::name)
                .toList());
  }

  /** The fixture is what the release's help listed, and is never rewritten. */
  @ParameterizedTest
  @CsvFileSource(resources = "released-options.csv")
  void releasedOptionsAreStillThere(String command, String options) {
    assertThat(
            Main.commandLine(command).getSubcommands().get(command).getCommandSpec().optionsMap())
        .containsKeys(options.split(" ", -1));
  }

  @Test
  void beamOptionsMayBeWrittenAsOursAre() {
    String typed =
        "transcode --parallelism 2 --fasterCopy in --output --jobName --streaming false -- --x y";
    String meant =
        "transcode --parallelism=2 --fasterCopy in --output --jobName --streaming=false -- --x y";
    var command = Main.commandLine("transcode").getSubcommands().get("transcode").getCommandSpec();

    assertThat(Spelling.correct(command, List.of(typed.split(" ", -1))))
        .containsExactly(meant.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "conver | did you mean convert?",
        "convert a.wav | OUT",
        "convert a.wav b.mp3 | give --to",
        "convert a.wav b --to mp3 | unknown format 'mp3'",
        "convert a.wav b.pcap | read but not written",
        "convert a.wav b.amr --mode 12 | '12' is not an AMR mode",
        "convert a.wav b.hr --mode 12.2 | --mode is for AMR",
        "convert a.wav b.gsm --dtx | --dtx is for AMR, AMR-WB, EFR, HR and G.729",
        "convert a.wav b.awb --mode 12.2 | '12.2' is not an AMR-WB mode",
        "convert a.wav b.hr --repack | --repack is for AMR and EFR",
        "convert a.efr b.amr --repack --dtx | --repack keeps the source's bits",
        "convert a.efr b.amr --repack --mode 7.4 | --repack keeps the source's bits",
        "convert a.wav b.amr --output-rate 16000 | --output-rate is for linear audio",
        "convert a.amr b.wav --output-rate 44100 | 8000 or 16000",
        "convert a.wav b.amr --vad 3 | 1 or 2",
        "convert a.wav b.amr --codec hr | amr holds AMR-NB",
        "convert a.wav b.amr --channels left | mix, keep, split",
        "convert a.wav b.amr --mod 12.2 | unknown option --mod; did you mean --mode?",
        "transcode in --output o --to amr --mdoe 12.2 | did you mean --mode?",
        "transcode in --output o --to amr --parallelism 0 | --parallelism: give 1 or more",
        "transcode in --to amr | --output",
        "transcode in --output o --to amr --shards 2 | only avro",
        "transcode in --output o --to amr --paralelism=2 | unknown option --paralelism; did you mean --parallelism?"
      })
  void mistakeGetsOneLineAndStatusTwo(String line, String message) {
    CommandRun run = CommandRun.of((Object[]) line.split(" ", -1));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).startsWith("speechbeam: ").contains(message);
  }
}
