package io.speechbeam.transforms.stream;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.AvroFiles;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.records.Messages;
import io.speechbeam.transforms.records.RandomFrames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.beam.sdk.transforms.windowing.BoundedWindow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FolderReaderTest {
  @TempDir Path root;
  private Path folder;
  private WatchedFolder watched;

  @BeforeEach
  void watch() throws IOException {
    folder = Files.createDirectory(root.resolve("in"));
    watched = new WatchedFolder(folder, false);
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
    assertThat(watched.reader.advance(watched.now)).isTrue();
    assertThat(watched.reader.advance(watched.now)).isTrue();

    watched.restore();

    assertThat(poll()).containsExactly("a.ulaw 250+250", "a.ulaw 500+100 end");
  }

  @Test
  void unfinishedAndHiddenFilesArePassedOver() throws IOException {
    for (String name : List.of(".a.ulaw", "b.tmp", "c.PART", "_speechbeam/d.ulaw", "x/.y/e.ulaw")) {
      write(name, 1);
    }
    write("_f.ulaw", 1);
    poll();
    assertThat(poll()).containsExactly("_f 0+1 end");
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
  void anUnreadableFileIsTriedAgainAndReportedOnceIfThatLasts() throws IOException {
    write("a.ulaw", 1);
    write("b.ulaw", 1);
    watched.denied = location -> location.endsWith("a.ulaw");

    assertThat(pollFor(4_000)).containsExactly("b 0+1 end");
    assertThat(pollFor(3 * FolderFaults.PATIENCE_MILLIS)).containsExactly("UNREADABLE a.ulaw");
    watched.denied = location -> false;
    assertThat(poll()).containsExactly("a 0+1 end");
  }

  @Test
  void aFaultInsideAFileCostsNoChunkAndRepeatsNone() throws IOException {
    write("a.ulaw", 2500);
    poll();
    assertThat(watched.reader.advance(watched.now)).isTrue();
    watched.fault = new IOException("the disk is away");
    List<String> items = pollFor(1_000);
    assertThat(items).hasSizeLessThan(9);

    watched.fault = null;
    items.addAll(poll());

    assertThat(items).hasSize(9).doesNotHaveDuplicates().endsWith("a 2250+250 end");
  }

  @Test
  void aReaderThatCrashesCostsOnlyItsFile() throws IOException {
    write("a.ulaw", 2500);
    write("b.ulaw", 1);
    poll();
    assertThat(watched.reader.advance(watched.now)).isTrue();

    watched.fault = new IllegalStateException("a bug");

    assertThat(poll()).endsWith("UNDECODABLE a.ulaw", "b 0+1 end");
  }

  @Test
  void noAvroFileOvertakesOneThatIsUnreadable() throws IOException {
    List<FrameChunk> chunks = Chunker.split("call", RandomFrames.of(1, Codec.HR, 2), 1);
    Files.write(folder.resolve("1.avro"), AvroFiles.of(chunks.subList(0, 1)));
    Files.write(folder.resolve("2.avro"), AvroFiles.of(chunks.subList(1, 2)));
    watched.denied = location -> location.endsWith("1.avro");
    assertThat(pollFor(4_000)).isEmpty();

    watched.denied = location -> false;

    assertThat(poll()).containsExactly("call 0+1", "call 1+1 end");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "day", "day/a.ulaw"})
  void whatWasAwayIsNotSentAgain(String part) throws IOException {
    write("day/a.ulaw", 1);
    assertThat(pollFor(500)).containsExactly("day/a 0+1 end");

    Files.move(folder.resolve(part), root.resolve("away"));
    assertThat(pollFor(1_500)).isEmpty();
    watched.restore();
    Files.move(root.resolve("away"), folder.resolve(part));

    assertThat(pollFor(500)).isEmpty();
  }

  @Test
  void aFolderThatStaysAwayIsReported() throws IOException {
    Files.delete(folder);

    assertThat(pollFor(2 * FolderFaults.PATIENCE_MILLIS)).containsExactly("UNREADABLE in");
  }

  @Test
  void aNewRecordingUnderAReusedNameIsANewStreamAndATouchedOneIsNot() throws IOException {
    Path file = write("a.ulaw", 1);
    assertThat(pollFor(500)).containsExactly("a 0+1 end");
    Files.setLastModifiedTime(file, FileTime.fromMillis(5000));
    assertThat(pollFor(500)).isEmpty();
    write("a.ulaw", 2);
    assertThat(pollFor(500)).singleElement().asString().matches("a~[0-9a-f]{8} 0\\+2 end");

    // Only the content tells this one from the last.
    FileTime time = Files.getLastModifiedTime(file);
    Files.delete(file);
    poll();
    Files.setLastModifiedTime(Files.writeString(file, "\377".repeat(320), ISO_8859_1), time);

    assertThat(pollFor(500)).singleElement().asString().startsWith("a~");
  }

  @Test
  void onlyTheLongestGoneOfTooManyFilesAreForgotten() {
    FolderMark mark = new FolderMark();
    for (int i = 0; i < FolderMark.MAX_GONE + 2; i++) {
      mark.files.put(
          "f" + i, FolderMark.Sighting.first("1@1", 0).after("f" + i, FolderMark.ALL).missed(i));
    }
    mark.noteMissing(Set.of(), FolderMark.MIN_MEMORY_MILLIS - 1);
    assertThat(mark.files).hasSize(FolderMark.MAX_GONE + 2);

    mark.noteMissing(Set.of(), 2 * FolderMark.MIN_MEMORY_MILLIS);

    assertThat(mark.files).hasSize(FolderMark.MAX_GONE).doesNotContainKeys("f0", "f1");
  }

  @Test
  void theFirstReleasesFilesOfOneWindowAreReadInTheOrderOfTheirStreams() throws IOException {
    List<FrameChunk> a = Chunker.split("a", RandomFrames.of(1, Codec.HR, 2), 1);
    List<FrameChunk> b = Chunker.split("b", RandomFrames.of(1, Codec.HR, 2), 1);
    String name = "20260101T000000Z-00-%s.avro";
    Files.write(folder.resolve(name.formatted("1".repeat(16))), AvroFiles.of(List.of(b.get(1))));
    Files.write(
        folder.resolve(name.formatted("5".repeat(16))), AvroFiles.of(List.of(a.get(1), b.get(0))));
    Files.write(folder.resolve(name.formatted("f".repeat(16))), AvroFiles.of(List.of(a.get(0))));

    assertThat(pollFor(500)).containsExactly("a 0+1", "a 1+1 end", "b 0+1", "b 1+1 end");
  }

  @Test
  void aFolderThatIsReadOnceEndsAfterItsLastFile() throws IOException {
    watched = new WatchedFolder(folder, true);
    write("a.ulaw", 1);
    poll();
    assertThat(watched.reader.getWatermark()).isLessThan(BoundedWindow.TIMESTAMP_MAX_VALUE);

    assertThat(pollFor(500)).containsExactly("a 0+1 end");
    assertThat(watched.reader.getWatermark()).isEqualTo(BoundedWindow.TIMESTAMP_MAX_VALUE);
  }

  @Test
  void aFolderThatIsReadOnceEndsOnlyWhenWhatIsOutOfReachHasBeenReported() throws IOException {
    watched = new WatchedFolder(folder, true);
    Files.createSymbolicLink(folder.resolve("mount"), root.resolve("away"));

    assertThat(pollFor(4_000)).isEmpty();
    assertThat(watched.reader.getWatermark()).isLessThan(BoundedWindow.TIMESTAMP_MAX_VALUE);

    assertThat(pollFor(FolderFaults.PATIENCE_MILLIS)).containsExactly("UNREADABLE mount");
    assertThat(watched.reader.getWatermark()).isEqualTo(BoundedWindow.TIMESTAMP_MAX_VALUE);
  }

  @Test
  void everyShareThatReadsOnceWaitsForAFolderThatIsOutOfReach() throws IOException {
    Files.createSymbolicLink(folder.resolve("mount"), root.resolve("away"));

    for (FolderSource share : new WatchedFolder(folder, true).source.split(2, null)) {
      FolderReader reader = share.createReader(null, null);
      assertThat(reader.advance(0)).isFalse();
      assertThat(reader.getWatermark()).isLessThan(BoundedWindow.TIMESTAMP_MAX_VALUE);
      assertThat(reader.advance(FolderFaults.PATIENCE_MILLIS)).isEqualTo(share.owns("mount"));
    }
  }

  @Test
  void sharesDivideTheFilesAndKeepAvroTogether() {
    List<FolderSource> shares = watched.source.split(3, null);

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

  private List<String> pollFor(long millis) throws IOException {
    List<String> items = new ArrayList<>();
    for (long end = watched.now + millis; watched.now < end; ) {
      items.addAll(poll());
    }
    return items;
  }

  private List<String> poll() throws IOException {
    List<String> items = new ArrayList<>();
    for (FolderItem item : watched.poll()) {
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
    return items;
  }
}
