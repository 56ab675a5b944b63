package io.speechbeam.codec.format;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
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
   * Returns a format in its own codec. One that holds any codec keeps the source's frames.
   *
   * @throws IllegalArgumentException if the format can only be read
   */
  public static Target of(Format format, EncoderSettings settings) {
    if (!format.isWritable()) {
      throw new IllegalArgumentException(format.name() + " can be read but not written");
    }
    return new Target(format, format.codec(), settings);
  }

  /**
   * Returns this target with the codec chosen.
   *
   * @throws IllegalArgumentException if the format holds only another codec
   */
  public Target withCodec(Codec chosen) {
    Codec own = format.codec();
    if (own != null && own != chosen) {
      throw new IllegalArgumentException(
          format.name() + " holds " + own.title() + ", not " + chosen.title());
    }
    return new Target(format, chosen, settings);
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
