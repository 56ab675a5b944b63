package io.speechbeam.pipelines;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.format.Format;
import io.speechbeam.pipelines.cli.CodecOptions;
import io.speechbeam.transforms.records.AvroFormats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
        "convert a.wav b.amr --mode 12.65 | '12.65' is not an AMR mode",
        "convert a.wav b.hr --repack | --repack is for AMR and EFR",
        "convert a.efr b.amr --repack --dtx | --repack keeps the source's bits",
        "convert a.efr b.amr --repack --mode 7.4 | --repack keeps the source's bits",
        "convert a.wav b.amr --output-rate 16000 | --output-rate is for linear audio",
        "convert a.amr b.wav --output-rate 44100 | 8000 or 16000",
        "convert a.wav b.amr --vad 3 | 1 or 2",
        "convert a.wav b.amr --codec hr | amr holds AMR-NB",
        "convert a.wav b.amr --channels left | mix, split",
        "convert a.wav b.amr --mod 12.2 | '--mod'",
        "transcode in --to amr | --output",
        "transcode in --output o --to amr --shards 2 | only avro",
        "transcode in --output o --to amr --paralelism=2 | unknown option --paralelism"
      })
  void mistakeGetsOneLineAndStatusTwo(String line, String message) {
    CommandRun run = CommandRun.of((Object[]) line.split(" ", -1));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).startsWith("speechbeam: ").contains(message);
  }
}
