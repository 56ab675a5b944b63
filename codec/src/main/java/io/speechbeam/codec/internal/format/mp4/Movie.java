package io.speechbeam.codec.internal.format.mp4;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.Magic;
import io.speechbeam.codec.internal.format.Spool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A file's index, the {@code moov} box, read in one forward pass. Only the known path to the sample
 * tables is entered, so nesting cannot run deep.
 */
final class Movie {
  private static final int MAX_TRACKS = 1024;
  private static final int MAX_LAST_BOXES = 10_000;

  /** A track's values for the samples of fragments that give none. */
  record Defaults(long duration, long size) {}

  private final Input input;
  private final Spool tables = new Spool();
  private final List<Track> tracks = new ArrayList<>();
  private final Map<Integer, Defaults> defaults = new HashMap<>();
  private long indexEnd = -1;
  private long mediaStart = -1;
  private long mediaEnd;
  private long firstDamage = -1;

  /** The end of the last top-level box that is known. */
  private long knownEnd;

  private boolean fragmented;

  Movie(Input input) throws IOException {
    this.input = input;
    input.closeWith(tables);
    long size = input.size();
    mediaEnd = size;
    for (long next = input.position(); next < size && !hasIndex(); ) {
      Box box = Box.at(input, next, size);
      if (box == null) {
        // An interrupted recorder may have left any size in the header of its media data.
        Box.moveTo(input, next);
        ByteBuffer header = ByteBuffer.wrap(input.peek(Box.HEADER));
        if (mediaStart < 0 && header.remaining() == Box.HEADER) {
          mediaStart = next + Box.HEADER;
        }
        break;
      }
      if (box.type().equals("moov")) {
        readIndex(box);
      } else if (mediaStart < 0 && (box.type().equals("mdat") || box.cut())) {
        mediaStart = box.body();
      }
      next = box.end();
    }
    // Passing the media data's header now saves coming back to it after the samples.
    Box media = hasIndex() && !fragmented ? Box.at(input, indexEnd, size) : null;
    knownEnd = media != null && media.type().equals("mdat") ? media.end() : indexEnd;
  }

  /**
   * Looks at what follows the boxes of a file that is not fragmented. Files that were joined end to
   * end play as the first alone, since its index knows nothing of the rest.
   *
   * @return false, for the end of a track's samples
   */
  boolean reportAppendedFile() throws IOException {
    long size = input.size();
    for (int boxes = 0; knownEnd < size && boxes < MAX_LAST_BOXES; boxes++) {
      Box box = Box.at(input, knownEnd, size);
      boolean sound = box != null && !box.cut();
      if (box != null && sound && !box.type().equals("ftyp") && !box.type().equals("moov")) {
        knownEnd = box.end();
        continue;
      }
      Box.moveTo(input, knownEnd);
      byte[] rest = input.peek(Input.MAX_PEEK);
      long start = knownEnd;
      knownEnd = size;
      if (sound || Magic.within(rest, "ftyp") || Magic.within(rest, "#!AMR")) {
        input.warnings().damage(start, "a second file is appended here, and is not read");
      }
    }
    return false;
  }

  List<Track> tracks() {
    return tracks;
  }

  boolean hasIndex() {
    return indexEnd >= 0;
  }

  /** Returns the offset after the index, where fragments start. */
  long indexEnd() {
    return indexEnd;
  }

  boolean isFragmented() {
    return fragmented;
  }

  Defaults defaults(int trackId) {
    return defaults.getOrDefault(trackId, new Defaults(0, 0));
  }

  /** Returns where to start looking for media data if the index is of no use, or -1. */
  long mediaStart() {
    return mediaStart;
  }

  long mediaEnd() {
    return mediaEnd;
  }

  boolean isDamaged() {
    return firstDamage >= 0;
  }

  void reportDamage() throws IOException {
    if (isDamaged()) {
      input.warnings().damage(firstDamage, "a box of the index is cut off or malformed");
    }
  }

  private void readIndex(Box moov) throws IOException {
    indexEnd = moov.end();
    if (mediaStart >= 0) {
      mediaEnd = moov.start();
    } else {
      mediaStart = moov.cut() ? moov.body() : moov.end();
    }
    enter(
        moov,
        box -> {
          switch (box.type()) {
            case "trak" -> readTrack(box);
            case "mvex" -> readFragmentDefaults(box);
            case "cmov" -> throw input.refusal("a compressed QuickTime index is not supported");
            default -> {}
          }
        });
    noteDamage(moov.cut() ? moov.start() : -1);
  }

  private void readFragmentDefaults(Box mvex) throws IOException {
    fragmented = true;
    enter(
        mvex,
        box -> {
          if (box.type().equals("trex") && defaults.size() < MAX_TRACKS) {
            ByteBuffer trex = box.head(input, 20);
            defaults.put(trex.getInt(4), new Defaults(unsigned(trex, 12), unsigned(trex, 16)));
          }
        });
  }

  private void readTrack(Box trak) throws IOException {
    if (tracks.size() == MAX_TRACKS) {
      throw input.refusal("more than " + MAX_TRACKS + " tracks");
    }
    Track track = new Track(tracks.size() + 1, trak.start(), new SampleTable(tables));
    tracks.add(track);
    enter(
        trak,
        box -> {
          switch (box.type()) {
            case "tkhd" -> track.id = (int) fieldAfterTimes(box.head(input, 24));
            case "mdia" -> enter(box, child -> readMedia(child, track));
            default -> {}
          }
        });
    noteDamage(track.entry.isEmpty() ? trak.start() : -1);
  }

  private void readMedia(Box box, Track track) throws IOException {
    switch (box.type()) {
      case "mdhd" -> {
        ByteBuffer head = box.head(input, 32);
        track.timescale = fieldAfterTimes(head);
        // Of a duration of 64 bits the low half holds a day even at 48 kHz.
        track.duration = unsigned(head, head.get(0) == 1 ? 28 : 16);
      }
      case "hdlr" -> track.handler = Box.fourCharacters(box.head(input, 12).position(8));
      case "minf" ->
          enter(
              box,
              child -> {
                if (child.type().equals("stbl")) {
                  enter(child, table -> readTable(table, track));
                }
              });
      default -> {}
    }
  }

  private void readTable(Box box, Track track) throws IOException {
    if (box.type().equals("stsd")) {
      track.describe(box.head(input, 256));
    } else if (track.isAmr() || track.entry.isEmpty()) {
      track.table.keep(input, box);
    }
  }

  /** Two times, of 32 or 64 bits by version, come before a track's id and a medium's timescale. */
  private static long fieldAfterTimes(ByteBuffer head) {
    return unsigned(head, head.get(0) == 1 ? 20 : 12);
  }

  private void enter(Box parent, Box.Visitor visitor) throws IOException {
    noteDamage(parent.visitChildren(input, visitor));
  }

  private void noteDamage(long offset) {
    if (firstDamage < 0) {
      firstDamage = offset;
    }
  }

  private static long unsigned(ByteBuffer bytes, int offset) {
    return Integer.toUnsignedLong(bytes.getInt(offset));
  }
}
