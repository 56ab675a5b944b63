package io.speechbeam.transforms.stream;

import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Chunks;
import io.speechbeam.transforms.records.internal.Gaps;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Judges whether the positions of waiting chunks can be believed.
 *
 * <p>To follow one chunk with a wrong, high position would make the rest of the call late. So, as
 * RFC 3550 (appendix A.1) does with sequence numbers, a far jump counts only when something bears
 * it out: a second chunk near it, the end mark, or a silence as long as the jump.
 */
final class Probation {
  /** The silence of a stream to which nothing more will come. */
  static final long FOR_EVER = Long.MAX_VALUE;

  private Probation() {}

  /**
   * Returns how many chunks, from the first on, are worth giving up a gap for.
   *
   * @param waiting in order of position, each adding frames or the end mark to those before it
   * @param silence the milliseconds since the stream last moved
   */
  static int believed(List<Held> waiting, Progress progress, long silence) {
    int believed = 0;
    long reach = progress.next;
    for (int start = 0; start < waiting.size(); ) {
      int end = start + 1;
      while (end < waiting.size() && !waiting.get(end).isFarFrom(waiting.get(end - 1).end)) {
        end++;
      }
      if (isBorneOut(waiting.subList(start, end), reach, progress, silence)) {
        believed = end;
        reach = waiting.get(end - 1).end;
      }
      start = end;
    }
    return believed;
  }

  /**
   * Returns whether the stream has advanced in order since a chunk came, which speaks against it.
   */
  static boolean isOvertaken(Held held, Progress progress) {
    return held.streamAt < progress.advancedTo;
  }

  /**
   * Returns the chunks whose positions a more credible one has claimed for other frames.
   *
   * @param waiting in order of position
   * @param inOrder the chunk with which the stream has just advanced, if it has
   */
  static Set<Held> belied(List<Held> waiting, @Nullable FrameChunk inOrder) {
    Set<Held> belied = new LinkedHashSet<>();
    for (int i = 0; i < waiting.size(); i++) {
      Held first = waiting.get(i);
      if (inOrder != null && first.differsFrom(inOrder)) {
        belied.add(first);
      }
      for (int j = i + 1; j < waiting.size() && waiting.get(j).position < first.end; j++) {
        Held second = waiting.get(j);
        if (first.cameFar() != second.cameFar() && first.differsFrom(second.chunk())) {
          belied.add(first.cameFar() ? first : second);
        }
      }
    }
    return belied;
  }

  /** Judges a run of chunks that lie near each other, behind a gap that starts at {@code reach}. */
  private static boolean isBorneOut(List<Held> run, long reach, Progress progress, long silence) {
    Held first = run.get(0);
    boolean current = run.stream().anyMatch(held -> !isOvertaken(held, progress));
    if (!first.isFarFrom(reach) && (current || !first.cameFar() || silence == FOR_EVER)) {
      return true;
    }
    if (current && run.size() > 1) {
      return true;
    }
    long gap = first.position - reach;
    boolean possible = reach == 0 || gap <= Gaps.MAX_FILLED;
    List<Held> ends = run.stream().filter(held -> held.endsStream).toList();
    // An end mark says little once the call has gone on for longer than reordering explains.
    boolean justEnded =
        ends.stream().anyMatch(held -> progress.advancedTo - held.streamAt <= Held.NEAR_FRAMES);
    boolean waitedOut =
        silence >= gap * Chunks.FRAME_MILLIS && (current || run.size() > 1 || !ends.isEmpty());
    return possible && (justEnded || waitedOut);
  }
}
