package io.speechbeam.codec;

import io.speechbeam.codec.internal.CodecDefinition;
import io.speechbeam.codec.internal.amr.AmrCodec;
import io.speechbeam.codec.internal.efr.EfrCodec;
import io.speechbeam.codec.internal.fr.FrCodec;
import io.speechbeam.codec.internal.g711.G711Codec;
import io.speechbeam.codec.internal.hr.HrCodec;
import io.speechbeam.codec.internal.pcm.PcmCodec;
import java.util.Arrays;
import java.util.stream.Collectors;

/** The codecs. All take 8 kHz mono audio in frames of 20 ms. */
public enum Codec {
  /** Linear 16-bit samples. */
  PCM("pcm", "linear PCM", new PcmCodec()),
  /** ITU-T G.711 A-law. */
  ALAW("alaw", "G.711 A-law", G711Codec.aLaw()),
  /** ITU-T G.711 mu-law. */
  ULAW("ulaw", "G.711 mu-law", G711Codec.muLaw()),
  /** Adaptive multi-rate narrowband, 3GPP TS 26.090. */
  AMR("amr", "AMR-NB", new AmrCodec()),
  /** GSM enhanced full rate, GSM 06.60. */
  EFR("efr", "GSM-EFR", new EfrCodec()),
  /** GSM half rate, 3GPP TS 46.020. */
  HR("hr", "GSM-HR", new HrCodec()),
  /** GSM full rate, GSM 06.10. */
  FR("gsm", "GSM-FR", new FrCodec());

  /** Samples in a second, for every codec. */
  public static final int SAMPLE_RATE = 8000;

  private final String id;
  private final String title;

  @SuppressWarnings("ImmutableEnumChecker") // Definitions hold no state.
  final CodecDefinition definition;

  Codec(String id, String title, CodecDefinition definition) {
    this.id = id;
    this.title = title;
    this.definition = definition;
  }

  /**
   * Returns the codec with this {@link #id} or constant name, in either letter case.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Codec parse(String text) {
    for (Codec codec : values()) {
      if (codec.id.equalsIgnoreCase(text) || codec.name().equalsIgnoreCase(text)) {
        return codec;
      }
    }
    throw new IllegalArgumentException(
        "unknown codec '"
            + text
            + "'; the codecs are "
            + Arrays.stream(values()).map(Codec::id).collect(Collectors.joining(", ")));
  }

  /** Returns the name used on the command line and in stored records, such as {@code amr}. */
  public String id() {
    return id;
  }

  /** Returns the name for people, such as {@code AMR-NB}. */
  public String title() {
    return title;
  }

  /** Returns whether a frame holds one value for each sample, and so may be shorter than 20 ms. */
  public boolean isSampleBased() {
    return this == PCM || this == ALAW || this == ULAW;
  }

  /** Returns whether the encoder can use discontinuous transmission. */
  public boolean supportsDtx() {
    return this == AMR || this == EFR || this == HR;
  }

  /** Returns by how many samples encoding and then decoding delays the audio. */
  public int delaySamples() {
    return definition.delaySamples();
  }

  /** Returns an encoder in its home state, with the default settings. */
  public Encoder newEncoder() {
    return newEncoder(EncoderSettings.defaults());
  }

  /** Returns an encoder in its home state. Settings that this codec lacks have no effect. */
  public Encoder newEncoder(EncoderSettings settings) {
    return new Encoder(this, settings);
  }

  /** Returns a decoder in its home state. */
  public Decoder newDecoder() {
    return new Decoder(this);
  }
}
