package io.speechbeam.codec.internal.format;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;

/** What {@link ReadOptions#channel} means for a file with so many channels. */
public final class ChannelChoice {
  private ChannelChoice() {}

  /** Returns the options' choice, which for a mono file is always channel 1. */
  public static int of(Input input, ReadOptions options, int channels) throws FormatException {
    if (options.channel() > channels) {
      throw input.refusal("there is no channel " + options.channel() + ": it has " + channels);
    }
    return channels == 1 ? 1 : options.channel();
  }

  /** Returns the words for a stream of one channel, of their mix, or of all kept apart. */
  public static String describe(int choice, int channels) {
    return switch (choice) {
      case ReadOptions.MIX -> channels + " channels mixed";
      case ReadOptions.KEEP -> channels + " channels";
      default -> channels == 1 ? "mono" : "channel " + choice + " of " + channels;
    };
  }

  /** Returns a reader that gives a frame of each in turn. All must have equally many. */
  public static FrameReader inTurn(FrameReader... readers) {
    if (readers.length == 1) {
      return readers[0];
    }
    int[] next = {0};
    return frame -> {
      FrameReader reader = readers[next[0]];
      next[0] = (next[0] + 1) % readers.length;
      return reader.read(frame);
    };
  }
}
