package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.resample.Resampler;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** What a header says of its interleaved samples, and the streams that follow from it. */
record SampleLayout(SampleCoding coding, ByteOrder order, int channels, int rate) {
  static final int MAX_CHANNELS = 256;

  /** Returns the layout, or refuses the file if it is past the limits. */
  static SampleLayout checked(
      Input input, SampleCoding coding, ByteOrder order, long channels, long rate)
      throws FormatException {
    if (channels < 1 || channels > MAX_CHANNELS) {
      throw input.refusal("it has " + channels + " channels; the limits are 1 and " + MAX_CHANNELS);
    }
    return new SampleLayout(coding, order, (int) channels, checkedRate(input, rate));
  }

  static int checkedRate(Input input, long rate) throws FormatException {
    if (rate < Resampler.MIN_RATE || rate > Resampler.MAX_RATE) {
      throw input.refusal(
          "its sample rate is "
              + rate
              + " Hz; the limits are "
              + Resampler.MIN_RATE
              + " and "
              + Resampler.MAX_RATE);
    }
    return (int) rate;
  }

  static void checkChoice(Input input, ReadOptions options, int channels) throws FormatException {
    if (options.channel() > channels) {
      throw input.refusal("there is no channel " + options.channel() + ": it has " + channels);
    }
  }

  /** Returns the bytes in one sample of every channel. */
  int block() {
    return channels * coding.bytes;
  }

  /** Returns the streams that the options ask for. */
  List<AudioStream> streams(Payload payload, ReadOptions options) throws IOException {
    checkChoice(payload.input(), options, channels);
    int choice = channels == 1 ? 1 : options.channel();
    if (choice != ReadOptions.SPLIT) {
      return List.of(
          new AudioStream("", codec(choice), describe(choice), () -> reader(payload, choice)));
    }
    payload.input().makeSeekable();
    List<AudioStream> streams = new ArrayList<>();
    for (int number = 1; number <= channels; number++) {
      int channel = number;
      streams.add(
          new AudioStream(
              "ch" + channel,
              codec(channel),
              describe(channel),
              () -> reader(payload.rewound(), channel)));
    }
    return streams;
  }

  /** Whether one channel's samples are a frame's values as they stand. */
  private boolean isVerbatim(int channel) {
    return rate == Codec.SAMPLE_RATE
        && channel != ReadOptions.MIX
        && coding == SampleCoding.of(coding.codec());
  }

  private Codec codec(int channel) {
    return isVerbatim(channel) ? coding.codec() : Codec.PCM;
  }

  private FrameReader reader(Payload payload, int channel) {
    return isVerbatim(channel)
        ? new VerbatimReader(payload, this, channel)
        : new PcmFrames(new ChannelMixer(payload, this, channel), rate);
  }

  private String describe(int channel) {
    StringBuilder text = new StringBuilder(coding.title).append(", ").append(rate).append(" Hz, ");
    if (channels == 1) {
      text.append("mono");
    } else if (channel == ReadOptions.MIX) {
      text.append(channels).append(" channels mixed");
    } else {
      text.append("channel ").append(channel).append(" of ").append(channels);
    }
    return text.toString();
  }
}
