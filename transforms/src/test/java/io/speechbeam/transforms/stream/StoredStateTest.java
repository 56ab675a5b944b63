package io.speechbeam.transforms.stream;

import static io.speechbeam.transforms.records.StoredRecordsTest.fixture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.records.Chunker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.beam.sdk.util.CoderUtils;
import org.apache.beam.sdk.util.SerializableUtils;
import org.junit.jupiter.api.Test;

/** What savepoints of version 1 hold. The fixtures are never written again. */
class StoredStateTest {
  static final EncoderSettings DEFAULTS = EncoderSettings.defaults();
  static final List<Frame> FRAMES = Signals.encode(Signals.speech(7, 60), Codec.FR, DEFAULTS);
  static final List<FrameChunk> CHUNKS = Chunker.split("call", FRAMES, 10);

  /** The stored stream has put out chunks 0 and 2, given up chunk 1, and holds chunk 4. */
  @Test
  void aStoredStreamGoesOnBitExactly() throws IOException {
    Harness harness = new Harness(new Chain(Codec.ULAW, DEFAULTS), Limits.DEFAULTS);
    harness.stored = fixture("progress.bin");
    harness.held.add(fixture("held.bin"));

    harness.accept(CHUNKS.get(1), CHUNKS.get(2), CHUNKS.get(3), CHUNKS.get(5));

    List<Frame> received = new ArrayList<>(FRAMES);
    Collections.fill(received.subList(10, 20), new Frame().set(Codec.FR, FrameType.LOST));
    assertThat(harness.frames())
        .isEqualTo(Signals.transcode(received, Codec.ULAW, DEFAULTS).subList(30, 60));
    assertThat(harness.rejections()).containsExactly("late@10");
  }

  @Test
  void aStateOfALaterVersionIsRefused() throws IOException {
    byte[] later = fixture("progress.bin");
    later[0] = 3;

    assertThatIllegalStateException()
        .isThrownBy(() -> Progress.fromBytes(later))
        .withMessageContaining("version 3");
  }

  @Test
  void aStoredFolderSourceKnowsWhereItWas() throws IOException {
    FolderSource source =
        (FolderSource) SerializableUtils.deserializeFromByteArray(fixture("folder.ser"), "source");
    FolderMark mark =
        CoderUtils.decodeFromByteArray(source.getCheckpointMarkCoder(), fixture("folder-mark.bin"));

    assertThat(source)
        .extracting("folder", "pollMillis", "share", "shares")
        .containsExactly("/incoming", 2000L, 1, 4);
    assertThat(source.options.rate()).isEqualTo(16_000);
    assertThat(mark.files.get("day/a.wav"))
        .extracting("fingerprint", "since", "streamId", "items")
        .containsExactly("44@5", 6L, "day/a", 7L);
  }
}
