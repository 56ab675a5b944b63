package io.speechbeam.transforms.stream;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameCounts;
import io.speechbeam.codec.FrameType;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.records.Chunks;
import io.speechbeam.transforms.records.internal.Gaps;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Moves a stream forward: takes the chunks whose turn has come, and puts out their frames. */
final class LiveOutput {
  /** Five seconds, which is 80 kB of PCM and so fits any message queue. */
  private static final int MAX_FRAMES_OUT = 250;

  private final Progress progress;
  private final Chain chain;
  private final Consumer<FrameChunk> chunks;
  private final Consumer<DeadLetter> deadLetters;
  private final Frame frame = new Frame();
  private final FrameCounts counts = new FrameCounts();
  private boolean loaded;

  LiveOutput(
      Progress progress,
      Chain chain,
      Consumer<FrameChunk> chunks,
      Consumer<DeadLetter> deadLetters) {
    this.progress = progress;
    this.chain = chain;
    this.chunks = chunks;
    this.deadLetters = deadLetters;
  }

  /** Returns whether frames are missing before a chunk, in a stream that could still use them. */
  boolean isEarly(long position) {
    return position > progress.next && !progress.ended;
  }

  /** Uses what is new in a chunk that is not early, and accounts for the rest. */
  void take(FrameChunk chunk) {
    long end = Chunks.end(chunk);
    boolean isOld = end < progress.next || (end == progress.next && !endsStream(chunk));
    if (progress.history.contradicts(chunk)
        || (isOld && progress.contested)
        || (chunk.getEndOfStream() && end < progress.next)) {
      progress.contested = true;
      reject(Rejection.CONFLICT, chunk, "another recording has come under this stream id");
      return;
    }
    if (progress.ended && !isOld) {
      reject(Rejection.AFTER_END, chunk, "the stream ended at frame " + progress.next);
      return;
    }
    if (progress.history.hasGap(chunk.getPosition(), end)) {
      reject(Rejection.LATE, chunk, "its frames were given up; the stream is at " + progress.next);
    } else if (isOld) {
      StreamMetrics.DUPLICATES.inc();
    }
    if (!isOld) {
      write(chunk);
    }
  }

  /** Takes a chunk that has waited, and first gives up any frames that are missing before it. */
  void takeHeld(FrameChunk chunk) {
    if (isEarly(chunk.getPosition())) {
      skipTo(chunk);
    }
    long before = progress.next;
    take(chunk);
    if (progress.next > before) {
      progress.history.addLatestHeld(chunk, before);
    }
  }

  void rejectStray(FrameChunk chunk, String why) {
    reject(Rejection.STRAY, chunk, why + "; the stream is at " + progress.next);
  }

  void rejectRival(FrameChunk chunk) {
    reject(Rejection.CONFLICT, chunk, "other frames already wait for its place");
  }

  private void skipTo(FrameChunk chunk) {
    long from = progress.next;
    int filled = Gaps.filled(from, chunk.getPosition());
    progress.history.addGap(from, chunk.getPosition());
    progress.next = chunk.getPosition();
    if (filled == 0) {
      StreamMetrics.JOINED_LATE.inc();
      return;
    }
    StreamMetrics.GAPS.inc();
    StreamMetrics.GAP_FRAMES.inc(chunk.getPosition() - from);
    if (progress.written == 0) {
      Gaps.lostBefore(chunk, frame);
    } else if (progress.codec == Codec.AMR_WB) {
      frame.set(FrameType.LOST, progress.wideMode, 0);
    } else {
      frame.set(progress.codec, FrameType.LOST, progress.mode, 0);
    }
    Chunker chunker = new Chunker(chunk.getStreamId(), MAX_FRAMES_OUT, from);
    for (int i = 0; i < filled; i++) {
      emit(chunker.add(transcode()), chunk);
    }
    emit(chunker.flush(), chunk);
  }

  /** Saves the transcoder into the progress, if it was used. */
  void close() {
    if (loaded && !progress.ended) {
      chain.store(progress);
    }
    StreamMetrics.framesRead(counts);
  }

  private boolean endsStream(FrameChunk chunk) {
    return chunk.getEndOfStream() && !progress.ended;
  }

  private void write(FrameChunk chunk) {
    Chunker chunker = new Chunker(chunk.getStreamId(), MAX_FRAMES_OUT, progress.next);
    progress.history.addFrames(chunk, progress.next);
    for (; progress.next < Chunks.end(chunk); progress.next++) {
      Chunks.read(chunk, (int) (progress.next - chunk.getPosition()), frame);
      emit(chunker.add(transcode()), chunk);
    }
    if (!chunk.getEndOfStream()) {
      emit(chunker.flush(), chunk);
      return;
    }
    FrameChunk last = chunker.finish();
    if (last.getFrames().isEmpty()) {
      last.setCodec(chain.output(Chunks.codec(chunk)).id());
    }
    emit(last, chunk);
    progress.ended = true;
    progress.freeCodecs();
    StreamMetrics.ENDED.inc();
  }

  private Frame transcode() {
    if (!loaded) {
      loaded = true;
      chain.load(progress);
      if (progress.dormant) {
        progress.dormant = false;
        StreamMetrics.RESUMED.inc();
      }
    }
    progress.written++;
    progress.codec = frame.codec();
    progress.mode = frame.mode();
    progress.wideMode = frame.wideMode();
    counts.add(frame);
    return chain.process(frame);
  }

  private void emit(@Nullable FrameChunk output, FrameChunk source) {
    if (output != null) {
      output.setEventTime(Chunks.timeAt(source, output.getPosition()));
      chunks.accept(output);
    }
  }

  private void reject(Rejection reason, FrameChunk chunk, String detail) {
    deadLetters.accept(reason.of(chunk, detail));
  }
}
