package io.speechbeam.transforms.batch;

import static io.speechbeam.transforms.batch.Jobs.PLAIN;
import static io.speechbeam.transforms.batch.Jobs.spec;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.testing.InMemory;
import io.speechbeam.transforms.batch.FileOutcome.Status;
import io.speechbeam.transforms.records.ChunkWriter;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.storage.Digests;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AvroInputsTest {
  @TempDir Path in;
  @TempDir Path out;

  private static byte[] gsm(long seed) throws IOException {
    return InMemory.write(Jobs.speech(seed), "gsm", PLAIN);
  }

  private void store(String name, List<FrameChunk> chunks) throws IOException {
    try (OutputStream file = Files.newOutputStream(in.resolve(name))) {
      ChunkWriter writer = ChunkWriter.of(file);
      for (FrameChunk chunk : chunks) {
        writer.write(chunk);
      }
      writer.finish();
    }
  }

  @Test
  void streamsShuffledAndRepeatedOverManyFilesComeOutWhole() throws IOException {
    List<String> ids = List.of("call/1", "call/2", "../../escape");
    List<FrameChunk> chunks = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      chunks.addAll(Chunker.split(ids.get(i), Jobs.speech(i), 4));
    }
    Collections.shuffle(chunks, new Random(1));
    store("a.avro", chunks.subList(0, 10));
    store("b.avro", chunks.subList(8, chunks.size()));

    var rows = Jobs.run(spec("gsm", out), in);

    assertThat(rows.values()).hasSize(5).extracting(FileOutcome::status).containsOnly(Status.OK);
    assertThat(Jobs.files(out)).hasSize(3).contains("call/1.gsm", "call/2.gsm");
    for (int i = 0; i < 3; i++) {
      assertThat(out.resolve(rows.get(ids.get(i)).outputs().get(0).file()))
          .hasBinaryContent(gsm(i));
    }
    assertThat(Jobs.pending(spec("gsm", out), in)).isEmpty();

    Files.delete(out.resolve("call/1.gsm"));
    rows = Jobs.run(spec("gsm", out), in);
    assertThat(out.resolve("call/1.gsm")).hasBinaryContent(gsm(0));
    assertThat(rows.get("call/2").isResumed()).isTrue();
  }

  @Test
  void aReplayWithOtherBitsKeepsTheFirstCopyAndWarns() throws IOException {
    store("a.avro", Chunker.split("x", Jobs.speech(1), 50));
    store("b.avro", Chunker.split("x", Jobs.speech(2), 50));
    JobRun run = spec("gsm", out).newRun();

    Jobs.work(spec("gsm", out), run, in);

    assertThat(Jobs.rows(run).get("x").cause()).contains("the first is kept");
    assertThat(out.resolve("x.gsm")).hasBinaryContent(gsm(1));
    assertThat(TranscodeSummary.of(run).count(TranscodeSummary.Tally.CONVERTED)).isEqualTo(1);
  }

  @Test
  void aCallGrowsWithItsFilesAndOutlastsTheirPruning() throws IOException {
    List<FrameChunk> chunks = Chunker.split("x", Jobs.speech(1), 10);
    store("1.avro", chunks.subList(0, 1));
    Jobs.run(spec("gsm", out), in);
    store("2.avro", chunks.subList(1, 2));
    Jobs.run(spec("gsm", out), in);
    byte[] twoWindows = Arrays.copyOf(gsm(1), 20 * 33);
    assertThat(out.resolve("x.gsm")).hasBinaryContent(twoWindows);

    Files.delete(in.resolve("1.avro"));
    assertThat(Jobs.run(spec("gsm", out), in).get("x").isResumed()).isTrue();
    store("3.avro", chunks.subList(2, chunks.size()));
    assertThat(Jobs.run(spec("gsm", out), in).get("x").cause()).contains("1.avro", "--overwrite");
    // A file of the old name is no substitute for the old content.
    store("1.avro", chunks.subList(1, 2));
    assertThat(Jobs.run(spec("gsm", out), in).get("x").cause())
        .contains("holds more of the stream");
    assertThat(out.resolve("x.gsm")).hasBinaryContent(twoWindows);
  }

  @Test
  void aStreamAndAFileOfOneNameGetAnOutputEach() throws IOException {
    store("a.avro", Chunker.split("x", Jobs.speech(1), 50));
    Jobs.wav(in.resolve("x.wav"), 2);

    assertThat(Jobs.pending(spec("gsm", out), in))
        .containsExactly("x.gsm", "x~" + Digests.brief("x") + ".gsm");
  }

  @Test
  void theNextDaysStreamsDoNotReplaceTheFirstDays() throws IOException {
    TranscodeSpec packing = spec("avro", out).withShards(1);
    store("a.avro", Chunker.split("monday", Jobs.speech(1), 50));
    Jobs.run(packing, in);
    Path shard = out.resolve("streams-00000-of-00001.avro");
    byte[] monday = Files.readAllBytes(shard);
    store("a.avro", Chunker.split("tuesday", Jobs.speech(2), 20));

    assertThat(Jobs.run(packing, in).get("tuesday").cause()).contains("#monday", "--overwrite");
    assertThat(shard).hasBinaryContent(monday);
  }

  @Test
  void aBadMemberIsTriedAloneAndNeverCostsTheShardARecording() throws IOException {
    TranscodeSpec packing = spec("avro", out).withShards(1);
    Path good = Jobs.wav(in.resolve("good.wav"), 1);
    Files.writeString(in.resolve("bad.wav"), "RIFF");
    Jobs.run(packing, in);
    Path shard = out.resolve("part-00000-of-00001.avro");
    byte[] packed = Files.readAllBytes(shard);

    assertThat(Jobs.run(packing, in).values())
        .extracting(FileOutcome::isResumed)
        .containsExactly(false, true);
    Jobs.wav(in.resolve("bad.wav"), 2);
    Files.writeString(good, "RIFF");
    assertThat(Jobs.run(packing, in).get("bad.wav").cause())
        .contains("holds audio from", "good.wav");
    assertThat(shard).hasBinaryContent(packed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"avro", "avro-parameters"})
  void packedRecordingsUnpackToWhatEachWouldGiveAlone(
      String format, @TempDir Path packed, @TempDir Path repacked) throws IOException {
    for (int i = 0; i < 6; i++) {
      Jobs.wav(in.resolve("day/" + i + ".wav"), i);
    }
    Files.writeString(in.resolve("notes.txt"), "Six calls.\n");
    TranscodeSpec packing =
        TranscodeSpec.of(Jobs.target(format, PLAIN).withCodec(Codec.FR), packed.toString())
            .withShards(2);

    assertThat(Jobs.run(packing, in)).hasSize(7);
    Jobs.run(spec("avro", repacked).withShards(1), packed);
    Jobs.run(spec("gsm", out), repacked);

    assertThat(Jobs.files(packed))
        .containsExactly("part-00000-of-00002.avro", "part-00001-of-00002.avro");
    assertThat(Jobs.files(repacked)).containsExactly("streams-00000-of-00001.avro");
    for (int i = 0; i < 6; i++) {
      assertThat(out.resolve("day/" + i + ".gsm")).hasBinaryContent(gsm(i));
    }
    assertThat(Jobs.pending(packing, in)).isEmpty();
  }

  @Test
  void shardThatHoldsOtherRecordingsIsNotReplaced() throws IOException {
    TranscodeSpec packing = spec("avro", out).withShards(1);
    Jobs.run(packing, Jobs.wav(in.resolve("first.wav"), 1));

    var rows = Jobs.run(packing, Jobs.wav(in.resolve("second.wav"), 2));
    assertThat(rows.get("second.wav").status()).isEqualTo(Status.FAILED);

    assertThat(Jobs.run(packing, in).values())
        .extracting(FileOutcome::status)
        .containsOnly(Status.OK);
  }

  @Test
  void aShardKeepsARecordingWhoseInputHasSinceGoneIntoAnotherOutput() throws IOException {
    TranscodeSpec packing = spec("avro", out).withShards(1);
    Path first = Jobs.wav(in.resolve("first.wav"), 1);
    Jobs.wav(in.resolve("second.wav"), 2);
    Jobs.run(packing, in);
    Path shard = out.resolve("part-00000-of-00001.avro");
    byte[] packed = Files.readAllBytes(shard);
    Jobs.run(spec("avro", out), first);
    Files.move(first, in.resolve("third.wav"));

    assertThat(Jobs.run(packing, in).get("third.wav").cause()).contains("#first", "--overwrite");
    assertThat(shard).hasBinaryContent(packed);
  }
}
