package io.speechbeam.transforms.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.AvroFiles;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.records.Messages;
import io.speechbeam.transforms.records.RandomFrames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.util.CoderUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderReaderTest {
  private static final int POLL = 100;

  @TempDir Path folder;
  private FolderSource source;
  private FolderReader reader;
  private long now;

  @BeforeEach
  void watch() {
    source = new FolderSource(folder.toString(), ReadOptions.defaults(), POLL, 0, 1);
    reader = source.createReader(null, null);
  }

  @Test
  void aFileIsReadOnceAndOnlyWhenItHasStoppedGrowing() throws IOException {
    Path file = write("day/a.b.ulaw", 100);
    assertThat(poll()).isEmpty();
    Files.write(file, new byte[200 * 160], StandardOpenOption.APPEND);
    assertThat(poll()).isEmpty();

    assertThat(poll()).containsExactly("day/a.b 0+250", "day/a.b 250+50 end");
    assertThat(poll()).isEmpty();
  }

  @Test
  void aCheckpointInsideAFileResumesAtTheNextChunk() throws IOException {
    write("a.alaw", 10);
    write("a.ulaw", 600);
    poll();
    assertThat(reader.advance(now)).isTrue();
    assertThat(reader.advance(now)).isTrue();

    FolderMark mark = CoderUtils.clone(source.getCheckpointMarkCoder(), reader.getCheckpointMark());
    reader.close();
    reader = source.createReader(null, mark);

    assertThat(poll()).containsExactly("a.ulaw 250+250", "a.ulaw 500+100 end");
  }

  @Test
  void unfinishedAndHiddenFilesArePassedOverAndDeletedOnesForgotten() throws IOException {
    for (String name : List.of(".a.ulaw", "b.tmp", "c.PART", "_speechbeam/d.ulaw", "x/.y/e.ulaw")) {
      write(name, 1);
    }
    Path file = write("_f.ulaw", 1);
    poll();
    assertThat(poll()).containsExactly("_f 0+1 end");

    Files.delete(file);
    poll();

    assertThat(reader.getCheckpointMark().files).isEmpty();
  }

  @Test
  void avroRecordsKeepTheirIdsAndGapsAndComeInOrder() throws IOException {
    List<FrameChunk> chunks = Chunker.split("call", RandomFrames.of(1, Codec.HR, 900), 300);
    Files.write(folder.resolve("w.avro"), AvroFiles.of(List.of(chunks.get(2), chunks.get(0))));
    poll();

    assertThat(poll())
        .containsExactly("call 0+250", "call 250+50", "call 600+250", "call 850+50 end");
  }

  @Test
  void badFilesGiveComplaintsAndStopNothing() throws IOException {
    Files.writeString(folder.resolve("a.wav"), "no audio");
    Files.write(folder.resolve("b.s16le"), new byte[321]);
    poll();

    assertThat(poll()).containsExactly("UNDECODABLE a.wav", "b 0+1 end", "WARNING b.s16le");
  }

  @Test
  void sharesDivideTheFilesAndKeepAvroTogether() {
    List<FolderSource> shares = source.split(3, null);

    for (int i = 0; i < 20; i++) {
      String stem = "call" + i;
      assertThat(shares.stream().filter(share -> share.owns(stem + ".wav")))
          .singleElement()
          .matches(share -> share.owns(stem + ".amr.gz"));
      assertThat(shares.get(0).owns(stem + ".avro")).isTrue();
    }
  }

  private Path write(String name, int frames) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, new byte[frames * 160]);
  }

  private List<String> poll() throws IOException {
    List<String> items = new ArrayList<>();
    while (reader.advance(now)) {
      FolderItem item = reader.getCurrent();
      if (item.rejection != null) {
        items.add(item.rejection + " " + Path.of(item.file).getFileName());
      } else {
        FrameChunk chunk = Messages.CHUNKS.decode(item.message);
        items.add(
            "%s %d+%d%s"
                .formatted(
                    chunk.getStreamId(),
                    chunk.getPosition(),
                    chunk.getFrames().size(),
                    chunk.getEndOfStream() ? " end" : ""));
      }
    }
    now += POLL;
    return items;
  }
}
