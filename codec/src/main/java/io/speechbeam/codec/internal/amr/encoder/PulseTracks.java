package io.speechbeam.codec.internal.amr.encoder;

import io.speechbeam.codec.internal.acelp.analysis.TenPulseCodebook;

/**
 * Where the pulses of a codebook with two to four of them may lie, and how they are packed (clause
 * 5.7.1). Position {@code 5 * place + track} is one of the eight places of a track.
 */
enum PulseTracks {
  /** 4.75 and 5.15: each subframe has its own two pairs of tracks. */
  NINE_BITS(8, "02 13", "03 24", "02 14", "03 14") {
    @Override
    int pack(int pulse, int track, int place) {
      return pulse == 1 ? place << 3 : track == 0 ? place : 64 | place;
    }
  },

  /** 5.90. */
  ELEVEN_BITS(8, "10 11 12 14 30 31 32 34") {
    @Override
    int pack(int pulse, int track, int place) {
      return pulse == 0 ? place << 1 | track >> 1 : place << 6 | Math.min(track, 3) << 4;
    }
  },

  /** 6.70: one pulse on track 0, one on 1 or 3, one on 2 or 4. */
  FOURTEEN_BITS(6, "012 201 120 014 401 140 032 203 320 034 403 340") {
    @Override
    int field(int pulse, int track) {
      return track > 2 ? track - 2 : track;
    }

    @Override
    int pack(int pulse, int track, int place) {
      return track == 0
          ? place
          : (2 * place + (track > 2 ? 1 : 0)) << (4 * field(pulse, track) - 1);
    }
  },

  /** 7.40 and 7.95: one pulse on each of the tracks 0 to 2, and one on 3 or 4. */
  SEVENTEEN_BITS(4, "0123 3012 2301 1230 0124 4012 2401 1240") {
    @Override
    int field(int pulse, int track) {
      return Math.min(track, 3);
    }

    @Override
    int pack(int pulse, int track, int place) {
      int gray = TenPulseCodebook.gray(place);
      return track < 3 ? gray << (3 * track) : (2 * gray + track - 3) << 9;
    }
  };

  private final int firstPlaces;

  @SuppressWarnings("ImmutableEnumChecker") // Written only while the constant is made.
  private final int[][][] orders;

  /**
   * Describes a codebook.
   *
   * @param firstPlaces how many of a track's strongest places are tried for the first pulse
   * @param orders for all subframes or for each, the orders in which tracks are searched
   */
  PulseTracks(int firstPlaces, String... orders) {
    this.firstPlaces = firstPlaces;
    this.orders = new int[orders.length][][];
    for (int subframe = 0; subframe < orders.length; subframe++) {
      String[] words = orders[subframe].split(" ", -1);
      this.orders[subframe] = new int[words.length][words[0].length()];
      for (int order = 0; order < words.length; order++) {
        for (int pulse = 0; pulse < words[order].length(); pulse++) {
          this.orders[subframe][order][pulse] = words[order].charAt(pulse) - '0';
        }
      }
    }
  }

  int firstPlaces() {
    return firstPlaces;
  }

  boolean variesBySubframe() {
    return orders.length > 1;
  }

  /** Returns the track of each pulse, for each order that is searched. */
  int[][] orders(int subframe) {
    return orders[subframe % orders.length];
  }

  /** Returns the number of the sign bit of a pulse, which is counted in the order of the search. */
  int field(int pulse, int track) {
    return pulse;
  }

  /** Returns a pulse's bits of the position index. */
  abstract int pack(int pulse, int track, int place);
}
