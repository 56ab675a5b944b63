package io.speechbeam.codec.internal.format.mp4;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.GapLimit;
import io.speechbeam.codec.internal.format.frames.AmrBand;
import java.io.IOException;

/**
 * Gives every frame of an AMR track. Times in the index count only where frames are absent: in a
 * pause whose empty frames were not stored, where samples are damaged or missing, and in the gaps
 * that {@link TrackClock} finds.
 */
final class TrackReader implements FrameReader {
  private static final int MAX_SAMPLE = 4 << 20;
  private static final int NO_DATA_HEADER = 0x7C;
  private static final int FRAMES_A_SECOND = Codec.SAMPLE_RATE / Frame.SAMPLES;

  private final Input input;
  private final AmrBand band;
  private final TrackClock clock = new TrackClock();
  private final long timescale;
  private final Samples samples;
  private final long fileSize;
  private final Samples.Sample sample = new Samples.Sample();
  private final GapLimit gaps = new GapLimit();
  private final boolean[] familiar = new boolean[256];

  /** Samples cannot hold more bytes than the file, unless the index names some again and again. */
  private long budget;

  private byte[] bytes = new byte[AmrBand.MAX_LENGTH];
  private int next;
  private int end;
  private long number;
  private boolean inPause;
  private boolean inDamage;
  private boolean afterEmptySample;
  private int damagedInARow;

  /** Whether samples are out of file order, so that reading on would pass bytes many times. */
  private boolean scattered;

  private boolean ended;

  /** Frames to give before those in {@link #bytes}. */
  private long absent;

  private FrameType absence = FrameType.NO_DATA;

  /** Frames that the last samples' durations have left, given only if another sample follows. */
  private long owed;

  /** Frames that the last sample holds, and how many of them lie beyond its duration. */
  private long lastHeld;

  private long early;

  TrackReader(Input input, Track track, Samples samples) throws IOException {
    this.input = input;
    this.band = track.band();
    this.timescale = track.timescale == 0 ? band.codec().sampleRate() : track.timescale;
    this.samples = samples;
    this.fileSize = input.size();
    this.budget = fileSize;
  }

  @Override
  public boolean read(Frame frame) throws IOException {
    while (absent == 0 && next == end) {
      if (ended) {
        if (number == 0 && inDamage) {
          throw input.refusal(
              "none of the track's samples is in the file and " + band.codec().title());
        }
        return false;
      }
      if (samples.next(sample)) {
        load();
        continue;
      }
      ended = true;
      // A last sample's duration is often arbitrary, unless gaps are this recorder's habit.
      if (clock.hasFilled() && !inDamage) {
        sample.delay = 0;
        settleGap();
      }
    }
    if (absent > 0) {
      absent--;
      frame.set(band.codec(), absence);
    } else {
      band.parse(bytes, next, frame);
      next += length(next);
      inPause = frame.type().isSid() || frame.type() == FrameType.NO_DATA;
    }
    number++;
    return true;
  }

  private void load() throws IOException {
    next = 0;
    end = 0;
    long due = frames(sample.duration);
    boolean inFile = sample.offset >= 0 && sample.offset < fileSize && sample.size <= MAX_SAMPLE;
    int size = inFile ? (int) Math.min(sample.size, fileSize - sample.offset) : 0;
    budget -= Math.max(1, size);
    if (budget < 0) {
      ended = true;
      damage("and the rest are left out: the index names more data than the file has");
      return;
    }
    if (sample.size == 0) {
      owed += due;
      afterEmptySample = true;
      return;
    }
    if (!inFile) {
      owed += Math.max(1, due);
      damage(sample.size > MAX_SAMPLE ? "is in a sample over 4 MiB" : "lies past the file's end");
      return;
    }
    if (bytes.length < size) {
      bytes = new byte[Math.min(MAX_SAMPLE, 2 * size)];
    }
    scattered |= number > 0 && sample.offset < input.position() - Input.MAX_PEEK;
    if (scattered) {
      input.seek(sample.offset);
    } else {
      Box.moveTo(input, sample.offset);
    }
    size = input.read(bytes, 0, size);
    settleGap();
    long held = size == sample.size ? takeIfSound(size, due) : 0;
    if (held > 0 && damagedInARow >= 2 && !isFollowedByFrame()) {
      // One sample of noise in 256 starts like a frame. Doubting only the first costs at most it.
      end = 0;
      owed = held;
      damagedInARow = 0;
      return;
    }
    damagedInARow = held == 0 ? damagedInARow + 1 : 0;
    inDamage &= held == 0;
    if (held == 0) {
      held = takeFamiliar(size, due);
      number += held;
      damage(
          size < sample.size
              ? "is cut off"
              : "is in a sample that is not whole " + band.codec().title() + " frames");
      number -= held;
      due = Math.max(due, 1);
    }
    owed = Math.max(0, due - held);
    lastHeld = held;
    early = sample.duration == 0 ? 0 : Math.max(0, held - due);
  }

  /** Turns the time since the last stored frame into frames, now that audio follows it. */
  private void settleGap() throws IOException {
    long missing = frames(sample.delay);
    if (missing > 0 && !inPause) {
      damage("starts a gap between fragments");
    }
    if (afterEmptySample && owed > 0 && !inPause) {
      damage("is in a sample of no bytes");
    }
    afterEmptySample = false;
    // Recorders that time samples by their clock make some last longer than their frames.
    boolean omitted = inPause && (!familiar[NO_DATA_HEADER] || owed > TrackClock.JITTER_FRAMES);
    long gap = missing;
    if (omitted || inDamage) {
      gap += owed;
    } else if (number > 0) {
      gap += clock.gapAfter(lastHeld, owed - early, input.warnings());
    }
    absence = inDamage ? FrameType.LOST : FrameType.NO_DATA;
    long wanted = Math.min(gap, Integer.MAX_VALUE) * Frame.SAMPLES;
    long allowed = gaps.allow(wanted);
    absent = allowed / Frame.SAMPLES;
    if (allowed < wanted) {
      String cut = GapLimit.seconds(wanted) + " is cut to " + GapLimit.seconds(allowed);
      input.warnings().damage(sample.offset, "at frame " + number + " a gap of " + cut);
    }
  }

  /** Takes the sample if frames fill it exactly, and returns how many; else 0. */
  private long takeIfSound(int size, long due) {
    long count = 0;
    boolean unusual = false;
    int offset = 0;
    for (; offset < size; offset += length(offset), count++) {
      if (length(offset) < 0) {
        return 0;
      }
      int header = bytes[offset] & 0xFF;
      unusual |= !familiar[header] && ((header & AmrBand.PADDING) != 0 || header == 0);
    }
    // With its padding bits ignored almost any byte is a header, so amid damage few get a chance.
    if (offset > size || (unusual && ((due > 0 && count != due) || damagedInARow % 8 != 0))) {
      return 0;
    }
    for (end = 0; end < size; end += length(end)) {
      familiar[bytes[end] & 0xFF] = true;
    }
    return count;
  }

  private boolean isFollowedByFrame() throws IOException {
    byte[] following = input.peek(1);
    return following.length == 0 || familiar[following[0] & 0xFF];
  }

  /** Takes the frames before the damage in a sample, and returns how many. */
  private long takeFamiliar(int size, long due) {
    long count = 0;
    while (end < size
        && damagedInARow == 1
        && (due == 0 || count < due)
        && (familiar[bytes[end] & 0xFF]
            || (number == 0 && (bytes[end] & (AmrBand.PADDING | AmrBand.INTACT)) == AmrBand.INTACT))
        && length(end) > 0
        && end + length(end) <= size) {
      end += length(end);
      count++;
    }
    return count;
  }

  /** Reports only the start of a damaged stretch. */
  private void damage(String problem) throws IOException {
    if (!inDamage) {
      long offset = Math.max(0, Math.min(sample.offset + end, fileSize));
      input.warnings().damage(offset, "frame " + (number + absent) + " " + problem);
    }
    inDamage = true;
  }

  private int length(int offset) {
    return band.length(bytes[offset] & 0xFF & ~AmrBand.PADDING);
  }

  private long frames(long time) {
    return (Math.min(time, 1L << 40) * FRAMES_A_SECOND + timescale / 2) / timescale;
  }
}
