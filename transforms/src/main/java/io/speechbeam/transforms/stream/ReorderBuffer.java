package io.speechbeam.transforms.stream;

import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.internal.Gaps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.apache.beam.sdk.state.BagState;
import org.jspecify.annotations.Nullable;

/**
 * A stream's chunks that wait for earlier ones. Adding one only appends to the bag. A summary in
 * the {@link Progress} tells when some may leave, and only then is the bag read, by a {@link
 * Sweep}.
 */
final class ReorderBuffer {
  /** So many chunks may be on probation whatever the limit, or no jump could be borne out. */
  private static final int ALWAYS_ON_PROBATION = 16;

  private final BagState<byte[]> bag;
  private final Progress progress;
  private final LiveOutput output;

  ReorderBuffer(BagState<byte[]> bag, Progress progress, LiveOutput output) {
    this.bag = bag;
    this.progress = progress;
    this.output = output;
  }

  boolean isEmpty() {
    return progress.heldFrames == 0;
  }

  /** Returns whether the stream has reached a chunk that is still here. */
  boolean hasReached() {
    return !isEmpty() && !output.isEarly(progress.firstHeld);
  }

  void add(FrameChunk chunk, long arrival) {
    add(Held.of(chunk, arrival, progress.next), 0);
  }

  /** Takes the chunks out of the bag. Closing the sweep puts back those that still wait. */
  Sweep sweep(@Nullable FrameChunk inOrder) {
    return new Sweep(inOrder);
  }

  private void add(Held held, long reach) {
    boolean first = isEmpty();
    progress.firstHeld = Math.min(held.position, first ? Long.MAX_VALUE : progress.firstHeld);
    progress.oldestArrival =
        Math.min(held.arrival, first ? Long.MAX_VALUE : progress.oldestArrival);
    progress.heldFrames += held.weight(reach);
    bag.add(held.stored);
  }

  /** The waiting chunks in order of position, while some of them are passed on or rejected. */
  final class Sweep implements AutoCloseable {
    private List<Held> waiting = new ArrayList<>();
    private @Nullable Held passed;

    private Sweep(@Nullable FrameChunk inOrder) {
      bag.read().forEach(stored -> waiting.add(new Held(stored)));
      bag.clear();
      progress.heldFrames = 0;
      waiting.sort(
          Comparator.<Held>comparingLong(held -> held.position)
              .thenComparingLong(held -> held.arrival));
      Set<Held> belied = Probation.belied(waiting, inOrder);
      belied.forEach(held -> output.rejectStray(held.chunk(), "other frames came for its place"));
      waiting.removeAll(belied);
      passReached(false);
      dropRepeats();
    }

    /**
     * Passes on the chunks whose turn has come. One that came far ahead, and before the chunk that
     * leads up to it, stays unless {@code all} go: the true chunk for its place may be on its way.
     */
    void passReached(boolean all) {
      int count = 0;
      while (count < waiting.size()
          && !output.isEarly(waiting.get(count).position)
          && (all || !isDoubtful(waiting.get(count)))) {
        pass(waiting.get(count++));
      }
      waiting.subList(0, count).clear();
    }

    /** Gives up the gaps before every believed chunk that arrived by a time. */
    void passArrivedBy(long time, long silence) {
      List<Held> believed = waiting.subList(0, Probation.believed(waiting, progress, silence));
      boolean allWaited = believed.stream().allMatch(held -> held.arrival <= time);
      int due = 0;
      for (int i = 0; i < believed.size(); i++) {
        Held held = believed.get(i);
        if (i > 0
            && held.position > believed.get(i - 1).end
            && believed.get(i - 1).arrival > time) {
          break; // The chunks that lead up to this gap are still coming.
        }
        // The age of a chunk that may be a stray says nothing about the gaps before it.
        boolean suspect = held.cameFar() && Probation.isOvertaken(held, progress);
        due = (suspect ? allWaited : held.arrival <= time) ? i + 1 : due;
      }
      passFirst(due);
      passReached(false);
    }

    /** Passes on every chunk, believed or not. */
    void passAll() {
      passFirst(waiting.size());
    }

    /** Gives up gaps until the believed chunks have no more frames than a limit. */
    void keepLimit(long limit) {
      int believed = Probation.believed(waiting, progress, 0);
      long excess = weight(believed) - limit;
      int count = 0;
      for (long reach = 0; excess > 0; reach = waiting.get(count++).end) {
        Held held = waiting.get(count);
        excess -= held.weight(reach);
        if (output.isEarly(held.position)) {
          StreamMetrics.BUFFER_OVERFLOWS.inc();
        }
        pass(held);
      }
      waiting.subList(0, count).clear();
      passReached(false);
    }

    /** Rejects the oldest chunks on probation while the buffer has more frames than a limit. */
    void limitProbation(long limit) {
      int believed = Probation.believed(waiting, progress, 0);
      List<Held> doubted = waiting.subList(believed, waiting.size());
      while (doubted.size() > ALWAYS_ON_PROBATION && weight(waiting.size()) > limit) {
        Held oldest = Collections.min(doubted, Comparator.comparingLong(held -> held.arrival));
        doubted.remove(oldest);
        reject(oldest);
      }
    }

    /** Rejects each chunk that arrived by a time, was overtaken, and is minutes from any other. */
    void rejectLoners(long time) {
      List<Held> loners = new ArrayList<>();
      for (int i = 0; i < waiting.size(); i++) {
        Held held = waiting.get(i);
        long before = held.position - (i == 0 ? progress.next : waiting.get(i - 1).end);
        long after = i + 1 < waiting.size() ? waiting.get(i + 1).position - held.end : before;
        if (held.arrival <= time
            && Probation.isOvertaken(held, progress)
            && Math.min(before, after) > Gaps.MAX_FILLED) {
          loners.add(held);
        }
      }
      loners.forEach(this::reject);
      waiting.removeAll(loners);
    }

    /** Rejects every chunk that is left. */
    void rejectAll() {
      waiting.forEach(this::reject);
      waiting.clear();
    }

    @Override
    public void close() {
      long reach = 0;
      for (Held held : waiting) {
        add(held, reach);
        reach = held.end;
      }
    }

    private boolean isDoubtful(Held held) {
      return held.cameFar()
          && held.end > progress.next
          && !progress.ended
          && (passed == null || held.streamAt < passed.streamAt);
    }

    private void passFirst(int count) {
      List<Held> first = waiting.subList(0, count);
      first.forEach(this::pass);
      first.clear();
    }

    private void pass(Held held) {
      if (progress.ended && held.end > progress.next && held.cameFar()) {
        reject(held);
        return;
      }
      output.takeHeld(held.chunk());
      progress.advancedAt = Math.max(progress.advancedAt, held.arrival);
      passed = held;
    }

    private void reject(Held held) {
      output.rejectStray(held.chunk(), "nothing bore out its position");
    }

    private long weight(int count) {
      long frames = 0;
      for (int i = 0; i < count; i++) {
        frames += waiting.get(i).weight(i == 0 ? 0 : waiting.get(i - 1).end);
      }
      return frames;
    }

    /** Duplicates must neither fill the buffer nor bear each other out. */
    private void dropRepeats() {
      List<Held> kept = new ArrayList<>();
      long reach = -1;
      boolean hasEndMark = false;
      for (Held held : waiting) {
        if (held.end > reach || (held.endsStream && !hasEndMark)) {
          kept.add(held);
          reach = Math.max(reach, held.end);
          hasEndMark |= held.endsStream;
        } else if (kept.get(kept.size() - 1).differsFrom(held.chunk())) {
          output.rejectRival(held.chunk());
        } else {
          StreamMetrics.DUPLICATES.inc();
        }
      }
      waiting = kept;
    }
  }
}
