package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.format.ChannelChoice;
import io.speechbeam.codec.internal.format.PcmFrames;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What a header says of its interleaved samples, and the streams that follow from it.
 *
 * @param title the name of the coding for people, or of the codec from which the samples came
 */
record SampleLayout(String title, SampleCoding coding, ByteOrder order, int channels, int rate) {
  static final int MAX_CHANNELS = 256;

  /** Each channel that is kept apart has a resampler and an encoder of its own. */
  static final int MAX_KEPT_CHANNELS = 32;

  /** Returns the layout, or refuses the file if it is past the limits. */
  static SampleLayout checked(
      Input input, SampleCoding coding, ByteOrder order, long channels, long rate)
      throws FormatException {
    if (channels < 1 || channels > MAX_CHANNELS) {
      throw input.refusal("it has " + channels + " channels; the limits are 1 and " + MAX_CHANNELS);
    }
    return new SampleLayout(
        coding.title, coding, order, (int) channels, PcmFrames.checkedRate(input, rate));
  }

  SampleLayout titled(String other) {
    return new SampleLayout(other, coding, order, channels, rate);
  }

  /** Returns the bytes in one sample of every channel. */
  int block() {
    return channels * coding.bytes;
  }

  /** Returns the streams that the options ask for. */
  List<AudioStream> streams(Payload payload, ReadOptions options) throws IOException {
    Input input = payload.input();
    int choice = ChannelChoice.of(input, options, channels);
    Codec linear = PcmFrames.codec(rate, options);
    if (choice == ReadOptions.MIX) {
      ChannelMixer mixer = new ChannelMixer(new SampleBlocks(payload, this), channels);
      AudioStream.Opener opener = () -> new PcmFrames(mixer, rate, options);
      return List.of(stream("", linear, choice, opener).withMix(mixer::channelsDiffer));
    }
    if (choice == ReadOptions.KEEP && channels > MAX_KEPT_CHANNELS) {
      throw input.refusal(
          "it has %d channels, and at most %d are kept in one file; use --channels split"
              .formatted(channels, MAX_KEPT_CHANNELS));
    }
    Codec codec = verbatimCodec(linear).orElse(linear);
    if (choice != ReadOptions.SPLIT) {
      AudioStream stream = stream("", codec, choice, () -> reader(payload, choice, options));
      return List.of(stream.withChannels(choice == ReadOptions.KEEP ? channels : 1));
    }
    input.makeSeekable();
    List<AudioStream> streams = new ArrayList<>();
    for (int number = 1; number <= channels; number++) {
      int channel = number;
      streams.add(
          stream(
              "ch" + channel, codec, channel, () -> reader(payload.rewound(), channel, options)));
    }
    return streams;
  }

  private AudioStream stream(String id, Codec codec, int choice, AudioStream.Opener opener) {
    String description = title + ", " + rate + " Hz, " + ChannelChoice.describe(choice, channels);
    return new AudioStream(id, codec, description, opener).withStoredRate(rate);
  }

  /** Returns the codec of which one channel's samples are a frame's values as they stand. */
  private Optional<Codec> verbatimCodec(Codec linear) {
    Codec stored = coding == SampleCoding.SIGNED_16 ? linear : coding.codec();
    boolean verbatim = rate == stored.sampleRate() && coding == SampleCoding.of(stored);
    return verbatim ? Optional.of(stored) : Optional.empty();
  }

  /** Reads one channel, or with {@link ReadOptions#KEEP} all in turn. */
  private FrameReader reader(Payload payload, int choice, ReadOptions options) {
    int first = choice == ReadOptions.KEEP ? 0 : choice - 1;
    int count = choice == ReadOptions.KEEP ? channels : 1;
    Optional<Codec> verbatim = verbatimCodec(PcmFrames.codec(rate, options));
    if (verbatim.isPresent()) {
      return new VerbatimReader(payload, this, verbatim.get(), first, count);
    }
    ChannelQueues queues = new ChannelQueues(new SampleBlocks(payload, this), first, count);
    FrameReader[] readers = new FrameReader[count];
    Arrays.setAll(readers, channel -> new PcmFrames(queues.source(channel), rate, options));
    return ChannelChoice.inTurn(readers);
  }
}
