package io.speechbeam.transforms.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.records.Chunks;
import io.speechbeam.transforms.records.RandomFrames;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Chunks whose position is far ahead of their stream, wrongly or rightly. */
class StrayChunksTest {
  private final List<Frame> frames = RandomFrames.of(1, Codec.FR, 1750);
  private final List<FrameChunk> chunks = Chunker.split("call", frames, 10);
  private final Harness harness =
      new Harness(new Chain(null, EncoderSettings.defaults()), Limits.DEFAULTS);

  @ParameterizedTest
  @CsvSource({
    // position, the chunk before which it comes, milliseconds between chunks, pause after it
    "1000000, 15, 200, 0",
    "1000000, 15, 0, 60000",
    "1000000, 0, 200, 5000",
    "9000, 15, 200, 30000",
    "1000, 15, 200, 5000",
    "1000, 15, 0, 0",
    "1005, 15, 0, 0",
    "205, 15, 200, 0",
    "1745, 15, 200, 0"
  })
  void aStrayCostsNoFrameAndBecomesADeadLetter(long position, int before, int pace, int pause) {
    harness.play(chunks.subList(0, before), pace);
    harness.play(List.of(at(position, 3), at(position, 3)), 0);
    harness.pass(pause);
    harness.play(chunks.subList(before, chunks.size()), pace);

    assertThat(harness.frames()).isEqualTo(frames);
    assertThat(harness.rejections()).isNotEmpty().containsOnly("stray@" + position);
    assertThat(harness.held).isEmpty();
  }

  @Test
  void aStrayIsReportedWhileTheCallGoesOn() {
    harness.play(List.of(chunks.get(0), at(1 << 20, 3)), 200);
    harness.play(chunks.subList(1, 15), 200);

    assertThat(harness.rejections()).containsExactly("stray@" + (1 << 20));
  }

  @Test
  void aStrayThatNothingFollowsIsRejectedWhenTheStreamGoesIdle() {
    harness.play(List.of(chunks.get(0), at(5000, 3), chunks.get(1)), 200);
    harness.pass(Limits.DEFAULTS.idleTimeout);

    assertThat(harness.frames()).hasSize(20);
    assertThat(harness.rejections()).containsExactly("stray@5000");
  }

  @Test
  void aLongStrayDoesNotOverflowTheBuffer() {
    FrameChunk stray = Chunker.split("call", RandomFrames.of(2, Codec.FR, 4000), 3999).get(0);
    stray.setPosition(1 << 20);

    harness.play(chunks.subList(0, 5), 200);
    harness.play(List.of(stray), 3000);
    harness.play(chunks.subList(5, chunks.size()), 0);

    assertThat(harness.frames()).isEqualTo(frames);
  }

  @Test
  void aStrayTooNearToBeToldFromAnEarlyChunkLeavesTheTrueOneAsADeadLetter() {
    harness.play(List.of(chunks.get(0), at(50, 99)), 0);
    harness.play(chunks.subList(1, 8), 0);

    assertThat(harness.rejections()).containsExactly("conflict@50");
  }

  @Test
  void aChunkWhosePlaceAnotherWaitsForIsNotDroppedAsADuplicate() {
    harness.play(List.of(chunks.get(0), at(50, 99), chunks.get(5)), 0);
    harness.play(chunks.subList(1, 5), 0);

    assertThat(harness.rejections()).containsExactly("conflict@50");
  }

  @Test
  void noGapIsGivenUpWhileTheStreamAdvancesInOrder() {
    harness.play(chunks.subList(60, 70), 0);
    harness.play(chunks.subList(0, 60), 1500);
    harness.pass(2000);

    assertThat(harness.frames()).isEqualTo(frames.subList(0, 700));
    assertThat(harness.deadLetters).isEmpty();
  }

  @Test
  void aJumpThatASecondChunkBearsOutIsFollowed() {
    harness.play(List.of(chunks.get(0), at(1L << 40, 1), at((1L << 40) + 10, 2)), 200);
    harness.pass(2000);

    assertThat(harness.frames())
        .hasSize(15_030)
        .endsWith(frames.subList(10, 30).toArray(new Frame[0]));
    assertThat(harness.output).last().isEqualTo(at((1L << 40) + 10, 2));
  }

  @Test
  void aLoneJumpIsFollowedAfterASilenceAsLong() {
    harness.play(List.of(chunks.get(0), chunks.get(51)), 0);
    harness.pass(9_500);
    assertThat(harness.frames()).hasSize(10);

    harness.pass(500);

    assertThat(harness.frames()).hasSize(520);
  }

  @Test
  void theEndMarkBearsAJumpOut() {
    harness.play(List.of(chunks.get(0), chunks.get(174), chunks.get(1)), 0);
    harness.pass(2000);

    assertThat(harness.frames()).hasSize(1750);
  }

  @Test
  void aStrayEndMarkDoesNotEndACallThatWentOnAndThenPauses() {
    harness.play(List.of(chunks.get(0), at(9000, 174)), 200);
    harness.play(chunks.subList(1, 30), 200);
    harness.pass(5000);
    harness.play(chunks.subList(30, chunks.size()), 200);

    assertThat(harness.frames()).isEqualTo(frames);
    assertThat(harness.rejections()).containsExactly("stray@9000");
  }

  @Test
  void anEndMarkThatCameLongBeforeIsFollowedAfterASilenceAsLongAsItsJump() {
    harness.play(List.of(chunks.get(174)), 0);
    harness.play(chunks.subList(0, 150), 0);
    harness.pass(240 * Chunks.FRAME_MILLIS + 500);

    assertThat(harness.frames()).hasSize(1750);
    assertThat(harness.deadLetters).isEmpty();
  }

  @Test
  void aRestoreDoesNotCutTheBufferOfAStreamThatWasAdvancing() {
    Harness small = new Harness(harness.chain, Limits.DEFAULTS.withBufferFrames(100));
    small.play(List.of(chunks.get(10), chunks.get(0)), 0);
    small.play(chunks.subList(11, 40), 0);

    small.passDown(60_000);
    small.play(chunks.subList(40, 41), 0);
    small.play(chunks.subList(1, 10), 0);
    small.pass(20_000);

    assertThat(small.frames()).isEqualTo(frames.subList(0, 410));
    assertThat(small.deadLetters).isEmpty();
  }

  @Test
  void aShortWaitDoesNotMakeTheChecksOfProbationFrequent() {
    Harness hasty = new Harness(harness.chain, Limits.DEFAULTS.withGapWait(1));
    hasty.accept(chunks.get(0), at(9000, 3));

    hasty.event(stream -> assertThat(stream.nextGapCheck(1000)).isEqualTo(1500));
  }

  private FrameChunk at(long position, int content) {
    return FrameChunk.newBuilder(chunks.get(content)).setPosition(position).build();
  }
}
