package io.speechbeam.codec.internal.format;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Decoder;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes streams of a file that has a coded frame of each channel for every 20 ms. */
public final class FrameChannels {
  private FrameChannels() {}

  /**
   * Returns the streams that the options ask for.
   *
   * @param all starts a reader of all channels in turn, at the input's position
   */
  public static List<AudioStream> streams(
      Input input, Codec codec, int channels, ReadOptions options, AudioStream.Opener all)
      throws IOException {
    int choice = ChannelChoice.of(input, options, channels);
    if (channels == 1) {
      return AudioStream.only(codec, "", all.open());
    }
    if (choice == ReadOptions.SPLIT) {
      return split(input, codec, channels, all);
    }
    FrameReader reader = all.open();
    String description = ChannelChoice.describe(choice, channels);
    if (choice == ReadOptions.KEEP) {
      return List.of(new AudioStream("", codec, description, () -> reader).withChannels(channels));
    }
    if (choice != ReadOptions.MIX) {
      return AudioStream.only(codec, description, pick(reader, channels, choice));
    }
    Mix mix = new Mix(reader, codec, channels);
    description = channels + " channels of " + codec.title() + ", mixed";
    return List.of(
        new AudioStream("", mix.linear, description, () -> mix).withMix(mix.spread::differ));
  }

  private static List<AudioStream> split(
      Input input, Codec codec, int channels, AudioStream.Opener all) throws IOException {
    input.makeSeekable();
    long start = input.position();
    List<AudioStream> streams = new ArrayList<>();
    for (int i = 1; i <= channels; i++) {
      int channel = i;
      AudioStream.Opener opener =
          () -> {
            input.seek(start);
            return pick(all.open(), channels, channel);
          };
      streams.add(new AudioStream("ch" + i, codec, ChannelChoice.describe(i, channels), opener));
    }
    return streams;
  }

  private static FrameReader pick(FrameReader all, int channels, int chosen) {
    Frame other = new Frame();
    return frame -> {
      for (int channel = 1; channel <= channels; channel++) {
        if (!all.read(channel == chosen ? frame : other)) {
          return false;
        }
      }
      return true;
    };
  }

  /** Decodes every channel, and gives their average. */
  private static final class Mix implements FrameReader {
    final ChannelSpread spread = new ChannelSpread();
    final Codec linear;
    private final FrameReader all;
    private final Decoder[] decoders;
    private final short[][] pcm;

    Mix(FrameReader all, Codec codec, int channels) {
      this.all = all;
      this.linear = codec.isWideband() ? Codec.PCM_WB : Codec.PCM;
      this.decoders = new Decoder[channels];
      this.pcm = new short[channels][codec.frameSamples()];
      Arrays.setAll(decoders, unused -> codec.newDecoder());
    }

    @Override
    public boolean read(Frame frame) throws IOException {
      int channels = decoders.length;
      for (int channel = 0; channel < channels; channel++) {
        if (!all.read(frame)) {
          return false;
        }
        decoders[channel].decode(frame, pcm[channel]);
      }
      int length = frame.length();
      short[] mean = frame.set(linear, FrameType.SPEECH, length).values();
      for (int i = 0; i < length; i++) {
        int sum = 0;
        long squares = 0;
        for (short[] samples : pcm) {
          sum += samples[i];
          squares += (long) samples[i] * samples[i];
        }
        spread.add(channels, sum, (double) squares);
        mean[i] = (short) Math.floorDiv(sum + channels / 2, channels);
      }
      return true;
    }
  }
}
