package io.speechbeam.codec.internal.format.mp4;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.Window;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/** One track's samples in movie fragments (ISO/IEC 14496-12 clause 8.8), found in file order. */
final class Fragments implements Samples {
  private static final int MAX_FRAGMENT_INDEX = 16 << 20;
  private static final int MAX_RUNS = 1 << 16;
  private static final long UNKNOWN = -1;

  // The flags of tfhd.
  private static final int BASE_OFFSET = 0x1;
  private static final int DESCRIPTION = 0x2;
  private static final int DEFAULT_DURATION = 0x8;
  private static final int DEFAULT_SIZE = 0x10;
  private static final int BASE_IS_FRAGMENT = 0x20000;

  // The flags of trun.
  private static final int DATA_OFFSET = 0x1;
  private static final int FIRST_FLAGS = 0x4;
  private static final int DURATIONS = 0x100;
  private static final int SIZES = 0x200;
  private static final int ENTRY_FIELDS = 0xF00;

  private final Input input;
  private final Movie movie;
  private final int trackId;
  private final long fileSize;
  private final Deque<Run> runs = new ArrayDeque<>();
  private long nextBox;
  private long time = UNKNOWN;

  /** Where the file starts whose offsets count: not at 0 if several were joined end to end. */
  private long fileStart;

  // The state of the track fragment being read.
  private boolean wanted;
  private long base;
  private long dataEnd;
  private long startTime;
  private Movie.Defaults defaults = new Movie.Defaults(0, 0);

  Fragments(Input input, Movie movie, int trackId) throws IOException {
    this.input = input;
    this.movie = movie;
    this.trackId = trackId;
    this.fileSize = input.size();
    this.nextBox = movie.indexEnd();
  }

  @Override
  public boolean next(Sample sample) throws IOException {
    while (runs.isEmpty()) {
      if (nextBox >= fileSize) {
        return false;
      }
      readTopLevelBox();
    }
    Run run = runs.getFirst();
    sample.delay = 0;
    if (run.index == 0 && run.startTime >= 0) {
      sample.delay = time < 0 ? 0 : Math.max(0, run.startTime - time);
      time = run.startTime;
    }
    sample.offset = run.offset;
    sample.size = run.size(run.index);
    sample.duration = run.duration(run.index);
    run.offset += sample.size;
    time = time < 0 || sample.duration == 0 ? UNKNOWN : time + sample.duration;
    if (++run.index == run.count) {
      runs.removeFirst();
    }
    return true;
  }

  private void readTopLevelBox() throws IOException {
    long start = nextBox;
    Box box = Box.at(input, start, fileSize);
    if (box == null || box.cut() || !isPrintable(box.type())) {
      nextBox = findFragment(start + 1);
      String rest = nextBox < fileSize ? "the next fragment is at byte " + nextBox : "none follows";
      input.warnings().damage(start, "a fragment is cut off or malformed; " + rest);
      return;
    }
    nextBox = box.end();
    if (box.type().equals("ftyp")) {
      fileStart = start;
      time = UNKNOWN;
      input
          .warnings()
          .note("several files are joined in this one; their fragments are read as one");
    } else if (box.type().equals("moov") && !describesFragments(box)) {
      nextBox = fileSize;
      input.warnings().damage(fileStart, "a second file is appended here, and is not read");
    } else if (box.type().equals("moof")) {
      if (box.length() > MAX_FRAGMENT_INDEX) {
        throw input.refusal("a fragment's index (moof box) is larger than 16 MiB");
      }
      dataEnd = start;
      check(box.visitChildren(input, child -> readTrackFragment(child, start)));
      // Passing the data's header now saves coming back to it after the samples.
      Box data = Box.at(input, nextBox, fileSize);
      if (data != null && data.type().equals("mdat") && !data.cut()) {
        nextBox = data.end();
      }
    }
  }

  private boolean describesFragments(Box moov) throws IOException {
    boolean[] found = {false};
    check(moov.visitChildren(input, child -> found[0] |= child.type().equals("mvex")));
    return found[0];
  }

  private void readTrackFragment(Box traf, long fragmentStart) throws IOException {
    if (!traf.type().equals("traf")) {
      return;
    }
    wanted = false;
    startTime = UNKNOWN;
    Box.Visitor visitor =
        box -> {
          switch (box.type()) {
            case "tfhd" -> readHeader(box.head(input, 28), fragmentStart);
            case "tfdt" -> {
              ByteBuffer tfdt = box.head(input, 12);
              startTime = tfdt.get(0) == 1 ? tfdt.getLong(4) : unsigned(tfdt.position(4));
            }
            case "trun" -> readRun(box);
            default -> {}
          }
        };
    check(traf.visitChildren(input, visitor));
  }

  private void readHeader(ByteBuffer tfhd, long fragmentStart) {
    int flags = tfhd.getInt();
    int id = tfhd.getInt();
    wanted = id == trackId;
    if ((flags & BASE_OFFSET) != 0) {
      dataEnd = fileStart + tfhd.getLong();
    } else if ((flags & BASE_IS_FRAGMENT) != 0) {
      dataEnd = fragmentStart;
    }
    base = dataEnd;
    tfhd.position(tfhd.position() + ((flags & DESCRIPTION) != 0 ? 4 : 0));
    Movie.Defaults general = movie.defaults(id);
    long duration = (flags & DEFAULT_DURATION) != 0 ? unsigned(tfhd) : general.duration();
    long size = (flags & DEFAULT_SIZE) != 0 ? unsigned(tfhd) : general.size();
    defaults = new Movie.Defaults(duration, size);
  }

  private void readRun(Box box) throws IOException {
    ByteBuffer trun = box.head(input, Math.max(16, (int) box.length()));
    int flags = trun.getInt();
    long count = unsigned(trun);
    long offset = (flags & DATA_OFFSET) != 0 ? base + trun.getInt() : dataEnd;
    trun.position(trun.position() + ((flags & FIRST_FLAGS) != 0 ? 4 : 0));
    Run run = new Run(flags, count, trun.slice(), defaults, startTime);
    if (trun.position() + count * run.stride > box.length()) {
      check(box.start());
      return;
    }
    run.offset = offset;
    dataEnd = offset + run.totalSize();
    if (wanted && count > 0) {
      if (runs.size() == MAX_RUNS) {
        throw input.refusal("a fragment has more than " + MAX_RUNS + " runs of samples");
      }
      runs.add(run);
      startTime = UNKNOWN;
    }
  }

  private long findFragment(long from) throws IOException {
    Box.moveTo(input, from);
    Window window = new Window(input, Long.MAX_VALUE);
    while (window.load(2 * Box.HEADER) == 2 * Box.HEADER) {
      if (window.has(4, "moof") && window.has(12, "mfhd")) {
        return window.position();
      }
      window.skip(1);
    }
    return fileSize;
  }

  private void check(long damage) throws IOException {
    if (damage >= 0) {
      input.warnings().damage(damage, "a box of a fragment's index is malformed");
    }
  }

  private static boolean isPrintable(String type) {
    return type.chars().allMatch(c -> c >= ' ' && c <= '~');
  }

  private static long unsigned(ByteBuffer bytes) {
    return Integer.toUnsignedLong(bytes.getInt());
  }

  /** Samples that lie back to back. */
  private static final class Run {
    final int flags;
    final long count;
    final int stride;
    final ByteBuffer entries;
    final Movie.Defaults defaults;
    final long startTime;
    long offset;
    long index;

    Run(int flags, long count, ByteBuffer entries, Movie.Defaults defaults, long startTime) {
      this.flags = flags;
      this.count = count;
      this.stride = Integer.BYTES * Integer.bitCount(flags & ENTRY_FIELDS);
      this.entries = entries;
      this.defaults = defaults;
      this.startTime = startTime;
    }

    long duration(long sample) {
      return (flags & DURATIONS) != 0 ? field(sample, 0) : defaults.duration();
    }

    long size(long sample) {
      int place = (flags & DURATIONS) != 0 ? Integer.BYTES : 0;
      return (flags & SIZES) != 0 ? field(sample, place) : defaults.size();
    }

    long totalSize() {
      if ((flags & SIZES) == 0) {
        return count * defaults.size();
      }
      long total = 0;
      for (long sample = 0; sample < count; sample++) {
        total += size(sample);
      }
      return total;
    }

    private long field(long sample, int place) {
      return Integer.toUnsignedLong(entries.getInt((int) sample * stride + place));
    }
  }
}
