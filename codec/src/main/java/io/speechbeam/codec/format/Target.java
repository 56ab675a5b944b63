package io.speechbeam.codec.format;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.internal.format.CodecChoice;
import org.jspecify.annotations.Nullable;

/** What to write: a format, the codec in it, and how to encode. Immutable. */
public final class Target {
  private final Format format;
  private final @Nullable Codec codec;
  private final EncoderSettings settings;

  private Target(Format format, @Nullable Codec codec, EncoderSettings settings) {
    this.format = format;
    this.codec = codec;
    this.settings = settings;
  }

  /**
   * Returns a format in its own codec. One that holds any codec keeps the source's frames, and a
   * 3GP or MP4 file is in AMR-WB if the settings have modes of that.
   *
   * @throws IllegalArgumentException if the format can only be read
   */
  public static Target of(Format format, EncoderSettings settings) {
    if (!format.isWritable()) {
      throw new IllegalArgumentException(format.name() + " can be read but not written");
    }
    Target own = new Target(format, format.codec(), settings);
    boolean wideModes = settings.withDtx(false).asksForOtherBits(Codec.AMR_WB);
    return wideModes && own.takesEitherAmr() ? own.withCodec(Codec.AMR_WB) : own;
  }

  /**
   * Returns this target with the codec chosen. Where the same kind of file has another format's
   * name in that codec, as {@code wav} has {@code wav-g729}, the format changes too.
   *
   * @throws IllegalArgumentException if such a file cannot hold the codec
   */
  public Target withCodec(Codec chosen) {
    Codec own = format.codec();
    if (own == null || own == chosen) {
      return new Target(format, chosen, settings);
    }
    Format sibling = format instanceof CodecChoice choice ? choice.inCodec(chosen) : null;
    if (sibling == null) {
      throw new IllegalArgumentException(
          format.name() + " holds " + own.title() + ", not " + chosen.title());
    }
    return new Target(sibling, chosen, settings);
  }

  /**
   * Returns the target for a stream that starts in this codec. It is this one, except that AMR-WB
   * stays AMR-WB in a 3GP or MP4 file unless the settings name a narrowband mode.
   */
  public Target forSource(Codec source) {
    boolean follows = source == Codec.AMR_WB && settings.modeCount() == 0 && takesEitherAmr();
    return follows ? withCodec(source) : this;
  }

  /**
   * Returns the options with which to read for this target: linear audio is then resampled once,
   * straight to the rate that is written.
   *
   * @throws IllegalArgumentException if they keep channels apart and the format has no channels
   */
  public ReadOptions reading(ReadOptions options) {
    if (options.channel() == ReadOptions.KEEP && format.maxChannels() == 1) {
      throw new IllegalArgumentException(
          format.name()
              + " holds one channel, so it cannot keep channels apart; use --channels split, or"
              + " write wav, au, sphere, amr, amr-wb or headerless PCM or G.711");
    }
    int rate = codec == null || codec == Codec.PCM ? settings.outputRate() : codec.sampleRate();
    return rate == 0 ? options : options.withLinearRate(rate);
  }

  private boolean takesEitherAmr() {
    return format instanceof CodecChoice choice && choice.takesEitherAmr();
  }

  /** Returns the format. */
  public Format format() {
    return format;
  }

  /** Returns the codec, or null where each frame stays in its own. */
  public @Nullable Codec codec() {
    return codec;
  }

  /** Returns how to encode. */
  public EncoderSettings settings() {
    return settings;
  }
}
