package io.speechbeam.transforms.channel;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import java.io.Serializable;

/**
 * An encoder, a link and a decoder.
 *
 * @param coding the part of the name that says how to encode, such as {@code amr:12.2,dtx}
 */
record CodecStage(Codec codec, EncoderSettings settings, String coding, Harm frames, Harm bits)
    implements Stage {
  /**
   * What a link does to frames, or to bits.
   *
   * @param rate the part of the name that gives the rate, such as {@code ,loss=3%}, or nothing
   * @param shape the part that gives the bursts or the pattern, or nothing
   */
  record Harm(Errors errors, String rate, String shape) implements Serializable {
    static final Harm NONE = new Harm(Errors.NONE, "", "");

    String name() {
      return rate + shape;
    }
  }

  @Override
  public String name() {
    return coding + frames.name() + bits.name();
  }

  @Override
  public Hop start(Setting setting) {
    // A published study must stay repeatable, so the erasures keep the seed that has no prefix.
    return new Hop(this, setting.nextSeed(""), setting.nextSeed("bits"));
  }
}
