package io.speechbeam.codec.format;

import io.speechbeam.codec.Codec;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How to read a file. Immutable. */
public final class ReadOptions implements Serializable {
  /** The {@link #channel} that averages all channels. */
  public static final int MIX = 0;

  /** The {@link #channel} that makes a stream of each. */
  public static final int SPLIT = -1;

  private static final long serialVersionUID = 1;
  private static final ReadOptions DEFAULTS =
      new ReadOptions(null, Codec.SAMPLE_RATE, MIX, false, new String[0]);

  private final @Nullable String format;
  private final int rate;
  private final int channel;
  private final boolean strict;
  private final String[] payloads;

  private ReadOptions(
      @Nullable String format, int rate, int channel, boolean strict, String[] payloads) {
    this.format = format;
    this.rate = rate;
    this.channel = channel;
    this.strict = strict;
    this.payloads = payloads;
  }

  /** Returns the options that detect the format, mix channels and salvage damaged files. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** Returns these options with the format named, whatever the content and the extension say. */
  public ReadOptions withFormat(String name) {
    return new ReadOptions(name, rate, channel, strict, payloads);
  }

  /** Returns these options with the sample rate of headerless PCM and G.711. */
  public ReadOptions withRate(int hertz) {
    return new ReadOptions(format, hertz, channel, strict, payloads);
  }

  /** Returns these options with {@link #MIX}, {@link #SPLIT} or one channel, counted from 1. */
  public ReadOptions withChannel(int choice) {
    if (choice < SPLIT) {
      throw new IllegalArgumentException("channels are counted from 1, not " + choice);
    }
    return new ReadOptions(format, rate, choice, strict, payloads);
  }

  /** Returns these options with damage as a failure, not a warning. */
  public ReadOptions withStrict(boolean on) {
    return new ReadOptions(format, rate, channel, on, payloads);
  }

  /** Returns these options with RTP payload formats, each {@code NAME} or {@code TYPE=NAME}. */
  public ReadOptions withRtpPayloads(List<String> overrides) {
    return new ReadOptions(format, rate, channel, strict, overrides.toArray(new String[0]));
  }

  /** Returns the format's name, or null to detect it. */
  public @Nullable String format() {
    return format;
  }

  /** Returns the sample rate of headerless PCM and G.711. */
  public int rate() {
    return rate;
  }

  /** Returns {@link #MIX}, {@link #SPLIT} or a channel's number. */
  public int channel() {
    return channel;
  }

  /** Returns whether damage is a failure. */
  public boolean strict() {
    return strict;
  }

  /** Returns the RTP payload formats that override SDP and detection. */
  public List<String> rtpPayloads() {
    return List.of(payloads);
  }

  /** Returns a text that differs whenever the options do. */
  @Override
  public String toString() {
    return "from=%s rate=%s channel=%s strict=%s rtp=%s"
        .formatted(format, rate, channel, strict, rtpPayloads());
  }
}
