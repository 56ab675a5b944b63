package io.speechbeam.codec.internal.format.sampled;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.Format;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The formats of sampled audio. */
public final class SampledFormats {
  private SampledFormats() {}

  /** Returns the format of Sun's AU files. */
  public static Format au() {
    return AuFormat.PCM;
  }

  /** Returns them all. */
  public static List<Format> all() {
    List<Format> all = new ArrayList<>(WavFormat.ALL);
    Collections.addAll(
        all,
        new RawFormat(Codec.PCM, LITTLE_ENDIAN, "s16le", "raw", "pcm", "sln", "slin", "s16", "sw"),
        new RawFormat(Codec.PCM, BIG_ENDIAN, "s16be"),
        new RawFormat(Codec.ALAW, BIG_ENDIAN, "alaw", "al", "alw", "pcma", "g711a"),
        new RawFormat(Codec.ULAW, BIG_ENDIAN, "ulaw", "ul", "mu", "mulaw", "ulw", "pcmu", "g711u"),
        AuFormat.PCM,
        AuFormat.G722,
        new SphereFormat());
    return all;
  }
}
