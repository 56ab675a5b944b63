package io.speechbeam.infra.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.records.Chunks;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The benchmark's own measures. */
class LatenciesTest {
  @Test
  void aChunkThatNeverComesBackCountsAsTheSlowest() {
    Latencies latencies = new Latencies();
    for (int millis = 1; millis <= 100; millis++) {
      latencies.addSent();
      if (millis < 100) {
        latencies.addReceived(millis);
      }
    }

    assertThat(latencies.percentile(0.5)).isEqualTo(50);
    assertThat(latencies.percentile(0.99)).isEqualTo(99);
    assertThat(latencies.percentile(1)).isEqualTo(Latencies.MAX_MILLIS);
    assertThat(latencies.outstanding()).isEqualTo(1);
  }

  @Test
  void aChunkDecodedWithoutItsStreamsStateIsWrong() {
    Calls calls = new Calls(1);
    List<Frame> frames = new ArrayList<>(Chunks.frames(calls.chunk(3, 0, 0)));
    frames.addAll(Chunks.frames(calls.chunk(3, 1, 0)));
    FrameChunk stateless = toMuLaw(frames.subList(10, 20)).get(0);
    stateless.setPosition(10);

    assertThat(toMuLaw(frames)).hasSize(2).allMatch(calls::isRight);
    assertThat(calls.isRight(stateless)).isFalse();
  }

  private static List<FrameChunk> toMuLaw(List<Frame> frames) {
    return Chunker.split(
        "3", Signals.transcode(frames, Codec.ULAW, EncoderSettings.defaults()), 10);
  }
}
