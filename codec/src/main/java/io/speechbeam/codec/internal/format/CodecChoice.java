package io.speechbeam.codec.internal.format;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.Format;
import org.jspecify.annotations.Nullable;

/** A format whose files can also hold other codecs, each of which has a format of its own name. */
public interface CodecChoice {
  /** Returns the format that writes the same kind of file in this codec, or null. */
  @Nullable Format inCodec(Codec codec);

  /** Returns whether AMR-WB is written where the source or the mode is AMR-WB's. */
  default boolean takesEitherAmr() {
    return false;
  }
}
