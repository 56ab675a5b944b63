package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.internal.format.Window;
import java.io.IOException;

/**
 * Judges where stored AMR frames start. They have no sync word, and one random byte in ten is a
 * valid header, so the evidence is that each header's length leads to another header.
 */
final class AmrSync {
  /** Evidence, in bits, that confirms a start after damage: four familiar headers. */
  static final int AFTER_DAMAGE = 28;

  /** Evidence that confirms a start in bytes that may not be AMR at all. */
  static final int AMONG_OTHER_DATA = 56;

  /** The evidence of a header that the stream has used before. */
  static final int FAMILIAR = 7;

  private static final int PADDING = AmrBand.PADDING;
  private static final int INTACT = AmrBand.INTACT;
  private static final int FRAMES_AHEAD = 20;
  private static final String[] TAGS = {"TAG", "ID3", "APETAGEX", "LYRICSBEGIN"};

  private final Window window;
  private final AmrBand band;
  private final int lookahead;
  private final boolean[] familiar = new boolean[256];
  private final boolean[] usedPadding = new boolean[PADDING + 1];
  private int loaded;

  AmrSync(Window window, AmrBand band) {
    this.window = window;
    this.band = band;
    this.lookahead = FRAMES_AHEAD * band.length((band.sid() - 1) << 3);
  }

  /** Returns a frame's length whatever its padding bits, or -1 for a reserved type. */
  int length(int header) {
    return band.length(header & ~PADDING);
  }

  boolean isSpeech(int header) {
    return AmrBand.type(header) < band.sid();
  }

  /** Looks ahead from the window's position, and returns the bytes in view: 0 at the end. */
  int load() throws IOException {
    loaded = window.load(lookahead);
    return loaded;
  }

  void learn(int header) {
    familiar[header] = true;
    usedPadding[header & PADDING] = true;
  }

  /** Returns whether a tag that a music library has appended starts here. */
  boolean isTag(int offset) {
    for (String tag : TAGS) {
      if (window.has(offset, tag)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a frame starts at the window's position, where the last one ended. */
  boolean continues() {
    int header = window.at(0);
    int length = length(header);
    if (length < 0 || isFill(0)) {
      return false;
    }
    if (familiar[header]) {
      return true;
    }
    if (isTag(0)) {
      return false;
    }
    // One repetition is enough, as the other of the next two headers may be damaged.
    for (int next = length; next <= 2 * length && next < loaded; next += length) {
      if (isTypical(header) && length > 1 && window.at(next) == header) {
        return true;
      }
    }
    int offset = 0;
    for (int needed = isTypical(header) ? 3 : 5; needed > 0; needed--) {
      if (offset >= loaded || (offset > 0 && (isTag(offset) || window.has(offset, "#!AMR")))) {
        return offset <= loaded || (header & PADDING) == 0 || familiar[header & ~PADDING];
      }
      if (weight(offset, header) == 0) {
        return false;
      }
      offset += length(window.at(offset));
    }
    return true;
  }

  /** Returns whether a header, the end or a tag is at this offset. */
  boolean isBoundary(int offset) {
    return offset >= loaded
        || familiar[window.at(offset)]
        || band.length(window.at(offset)) > 0
        || isTag(offset);
  }

  /**
   * Returns whether frames start again at the window's position. A stray byte can lead onto the
   * true frames and borrow their evidence, so the first header must be familiar or repeated.
   */
  boolean resumes(int needed) {
    int header = window.at(0);
    int length = length(header);
    return (familiar[header] || (length > 0 && length < loaded && window.at(length) == header))
        && confirms(0, needed);
  }

  /** Returns whether the frames from {@code first} on give this much evidence. */
  boolean confirms(int first, int needed) {
    int header = window.at(first);
    if (!familiar[header] && !isTypical(header & ~PADDING)) {
      return false;
    }
    int evidence = 0;
    int previous = -1;
    for (int offset = first; evidence < needed; offset += length(previous)) {
      if (offset > first && (offset >= loaded || isTag(offset))) {
        // To end exactly with the file is as unlikely as three more headers.
        boolean exact = offset <= loaded && loaded < lookahead;
        return exact && evidence + 3 * FAMILIAR >= needed;
      }
      int weight = weight(offset, header);
      if (weight == 0) {
        return false;
      }
      int next = window.at(offset);
      if (length(next) == 1) {
        // Runs of one byte are common in any data, AMR-WB included.
        evidence += needed < AMONG_OTHER_DATA && (familiar[next] || next == previous) ? 3 : 0;
      } else {
        evidence += next == previous && isTypical(next & ~PADDING) ? FAMILIAR : weight;
      }
      previous = next;
    }
    return true;
  }

  /** Returns the evidence of one header in a chain that began with {@code first}; 0 breaks it. */
  private int weight(int offset, int first) {
    int header = window.at(offset);
    if (length(header) < 0 || isFill(offset)) {
      return 0;
    }
    if (familiar[header]) {
      return FAMILIAR;
    }
    if ((header & PADDING) == 0) {
      return isTypical(header) ? 4 : 1;
    }
    if (header == 0xFF) {
      // Erased flash memory, unless this writer sets every padding bit.
      return (first != 0xFF && (first & PADDING) == PADDING) || usedPadding[PADDING] ? 1 : 0;
    }
    boolean alike =
        usedPadding[header & PADDING]
            || (header & PADDING) == (first & PADDING)
            || ((header ^ first) & ~PADDING) == 0;
    return (alike && isTypical(header & ~PADDING)) || familiar[header & ~PADDING] ? 2 : 0;
  }

  /** One value over more than a frame is a blank sector. Zeros would pass as bad 4.75 frames. */
  private boolean isFill(int offset) {
    int header = window.at(offset);
    int length = length(header);
    if (length == 1 || offset + length >= loaded) {
      return false;
    }
    for (int i = 1; i <= length; i++) {
      if (window.at(offset + i) != header) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether this is what an encoder writes: intact speech, a descriptor or no data. */
  private boolean isTypical(int header) {
    int type = AmrBand.type(header);
    return (header & (PADDING | INTACT)) == INTACT && (type <= band.sid() || band.bits(type) == 0);
  }
}
