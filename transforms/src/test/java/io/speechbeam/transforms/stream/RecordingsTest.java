package io.speechbeam.transforms.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.files.FindRecordings;
import io.speechbeam.transforms.files.OutputFolder;
import io.speechbeam.transforms.records.AvroFiles;
import io.speechbeam.transforms.records.Chunker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.io.FileIO;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From matched files through chunks to recordings. */
class RecordingsTest {
  private static final Queue<String> LETTERS = new ConcurrentLinkedQueue<>();

  @TempDir Path folder;

  @Test
  void namesakesAndLongIdsAreWrittenAndNoOtherAudioIsReplaced() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Path out = Files.createDirectory(folder.resolve("out"));
    String longId = "x".repeat(3000);
    List<Frame> frames =
        Signals.encode(Signals.speech(1, 3), Codec.ULAW, EncoderSettings.defaults());
    Files.write(in.resolve("long.avro"), AvroFiles.of(Chunker.split(longId, frames, 2)));
    Files.write(in.resolve("a.alaw"), new byte[160]);
    Files.write(in.resolve("a.ulaw"), new byte[320]);
    Files.write(in.resolve("kept.ulaw"), new byte[160]);
    Files.write(out.resolve("kept.ulaw"), new byte[1600]);
    Pipeline pipeline =
        Pipeline.create(PipelineOptionsFactory.fromArgs("--targetParallelism=1").create());

    pipeline
        .apply(FileIO.match().filepattern(in + "/*"))
        .apply(FindRecordings.matched())
        .apply(ReadRecordings.found())
        .chunks()
        .apply(WriteRecordings.to(out.toString(), "ulaw"))
        .apply(ParDo.of(new Keep()));
    pipeline.run().waitUntilFinish();

    assertThat(out.resolve(OutputFolder.stemOf(longId) + ".ulaw")).hasSize(480);
    assertThat(out.resolve("a.ulaw")).hasSize(160);
    assertThat(out.resolve("a.ulaw.ulaw")).hasSize(320);
    assertThat(out.resolve("kept.ulaw")).hasSize(1600);
    assertThat(LETTERS).containsExactly("conflict kept");
  }

  static final class Keep extends DoFn<DeadLetter, Void> {
    @ProcessElement
    public void process(@Element DeadLetter letter) {
      LETTERS.add(letter.getReason() + " " + letter.getStreamId());
    }
  }
}
