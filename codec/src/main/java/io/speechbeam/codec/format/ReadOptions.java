package io.speechbeam.codec.format;

import io.speechbeam.codec.Codec;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to read a file. Immutable. */
public final class ReadOptions implements Serializable {
  /** The {@link #channel} that averages all channels. */
  public static final int MIX = 0;

  /** The {@link #channel} that makes a stream of each. */
  public static final int SPLIT = -1;

  /**
   * The {@link #channel} that keeps all channels apart in one stream, and pairs the two directions
   * of a captured call: see {@link AudioStream#channels}.
   */
  public static final int KEEP = -2;

  private static final long serialVersionUID = 1;
  private static final ReadOptions DEFAULTS = new ReadOptions(new Draft());

  private final @Nullable String format;
  private final int rate;
  private final int channel;
  private final boolean strict;
  private final String[] payloads;

  // Options serialized without these fields get 0 and false, so those must be the defaults.
  private final boolean wide;
  private final int extraRawChannels;
  private final boolean ffmpeg;

  /** The fields while one is being changed. */
  private static final class Draft {
    @Nullable String format;
    int rate = Codec.SAMPLE_RATE;
    int channel = MIX;
    boolean strict;
    String[] payloads = {};
    boolean wide;
    int extraRawChannels;
    boolean ffmpeg;
  }

  private ReadOptions(Draft draft) {
    format = draft.format;
    rate = draft.rate;
    channel = draft.channel;
    strict = draft.strict;
    payloads = draft.payloads;
    wide = draft.wide;
    extraRawChannels = draft.extraRawChannels;
    ffmpeg = draft.ffmpeg;
  }

  private ReadOptions with(Consumer<Draft> change) {
    Draft draft = new Draft();
    draft.format = format;
    draft.rate = rate;
    draft.channel = channel;
    draft.strict = strict;
    draft.payloads = payloads;
    draft.wide = wide;
    draft.extraRawChannels = extraRawChannels;
    draft.ffmpeg = ffmpeg;
    change.accept(draft);
    return new ReadOptions(draft);
  }

  /** Returns the options that detect the format, mix channels and salvage damaged files. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** Returns these options with the format named, whatever the content and the extension say. */
  public ReadOptions withFormat(String name) {
    return with(draft -> draft.format = name);
  }

  /** Returns these options with the sample rate of headerless PCM and G.711. */
  public ReadOptions withRate(int hertz) {
    return with(draft -> draft.rate = hertz);
  }

  /** Returns these options with the number of interleaved channels in headerless PCM and G.711. */
  public ReadOptions withRawChannels(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("a file has at least 1 channel, not " + count);
    }
    return with(draft -> draft.extraRawChannels = count - 1);
  }

  /**
   * Returns these options with the rate to which linear audio is resampled: 8,000 or 16,000 Hz.
   * Audio that is stored at 8 kHz stays so. {@link Target#reading} chooses it for a conversion.
   */
  public ReadOptions withLinearRate(int hertz) {
    if (hertz != Codec.SAMPLE_RATE && hertz != Codec.WIDE_SAMPLE_RATE) {
      throw new IllegalArgumentException("audio is read at 8000 or 16000 Hz, not " + hertz);
    }
    return with(draft -> draft.wide = hertz == Codec.WIDE_SAMPLE_RATE);
  }

  /**
   * Returns these options with {@link #MIX}, {@link #SPLIT}, {@link #KEEP} or one channel, counted
   * from 1.
   */
  public ReadOptions withChannel(int choice) {
    if (choice < KEEP) {
      throw new IllegalArgumentException("channels are counted from 1, not " + choice);
    }
    return with(draft -> draft.channel = choice);
  }

  /** Returns these options with damage as a failure, not a warning. */
  public ReadOptions withStrict(boolean on) {
    return with(draft -> draft.strict = on);
  }

  /** Returns these options with RTP payload formats, each {@code NAME} or {@code TYPE=NAME}. */
  public ReadOptions withRtpPayloads(List<String> overrides) {
    return with(draft -> draft.payloads = overrides.toArray(new String[0]));
  }

  /**
   * Returns these options with or without leave to run the {@code ffmpeg} on the PATH for audio
   * that Speechbeam cannot decode. The {@link Recording#format} of such a file is {@code ffmpeg}.
   */
  public ReadOptions withFfmpegFallback(boolean on) {
    return with(draft -> draft.ffmpeg = on);
  }

  /** Returns the format's name, or null to detect it. */
  public @Nullable String format() {
    return format;
  }

  /** Returns the sample rate of headerless PCM and G.711. */
  public int rate() {
    return rate;
  }

  /** Returns the number of channels in headerless PCM and G.711. */
  public int rawChannels() {
    return 1 + extraRawChannels;
  }

  /** Returns the rate to which linear audio is resampled. */
  public int linearRate() {
    return wide ? Codec.WIDE_SAMPLE_RATE : Codec.SAMPLE_RATE;
  }

  /** Returns {@link #MIX}, {@link #SPLIT}, {@link #KEEP} or a channel's number. */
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

  /** Returns whether FFmpeg may decode what Speechbeam cannot. */
  public boolean ffmpegFallback() {
    return ffmpeg;
  }

  /**
   * Returns a text that differs whenever the options do. Jobs store a digest of it to know what is
   * done already, so the later options appear only when they are used.
   */
  @Override
  public String toString() {
    return "from=%s rate=%s channel=%s strict=%s rtp=%s"
            .formatted(format, rate, channel, strict, rtpPayloads())
        + (wide ? " linear=" + Codec.WIDE_SAMPLE_RATE : "")
        + (extraRawChannels > 0 ? " raw-channels=" + rawChannels() : "")
        + (ffmpeg ? " fallback=ffmpeg" : "");
  }
}
