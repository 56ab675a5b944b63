package io.speechbeam.codec.internal.format.sampled;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The formats of sampled audio. */
public final class SampledFormats {
  private SampledFormats() {}

  /** Returns the streams of samples that another program gives as AU, under this title. */
  public static List<AudioStream> decodedAu(Input input, String title, ReadOptions options)
      throws IOException {
    return AuFormat.PCM.read(input, options, layout -> layout.titled(title)).streams();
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
