package io.speechbeam.transforms.channel;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import java.io.Serializable;

/**
 * An encoder, a link and a decoder.
 *
 * @param coding the part of the name that says how to encode, such as {@code amr:12.2,dtx}
 * @param loss the part that gives the rate of loss, such as {@code ,loss=3%}, or nothing
 * @param shape the part that gives the bursts or the pattern, or nothing
 */
record Stage(
    Codec codec,
    EncoderSettings settings,
    Erasures erasures,
    String coding,
    String loss,
    String shape)
    implements Serializable {
  String name() {
    return coding + loss + shape;
  }
}
