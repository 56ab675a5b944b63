package io.speechbeam.codec;

import io.speechbeam.codec.internal.CodecDefinition;
import io.speechbeam.codec.internal.amr.AmrCodec;
import io.speechbeam.codec.internal.amrwb.AmrWbCodec;
import io.speechbeam.codec.internal.efr.EfrCodec;
import io.speechbeam.codec.internal.fr.FrCodec;
import io.speechbeam.codec.internal.g711.G711Codec;
import io.speechbeam.codec.internal.g722.G722Codec;
import io.speechbeam.codec.internal.g726.G726Codec;
import io.speechbeam.codec.internal.g729.G729Codec;
import io.speechbeam.codec.internal.hr.HrCodec;
import io.speechbeam.codec.internal.pcm.PcmCodec;
import java.util.Arrays;
import java.util.stream.Collectors;

/** The codecs. All take mono audio in frames of 20 ms, at 8 kHz or, if wideband, at 16 kHz. */
public enum Codec {
  /** Linear 16-bit samples at 8 kHz. */
  PCM("pcm", "linear PCM", 1, new PcmCodec(false)),
  /** ITU-T G.711 A-law. */
  ALAW("alaw", "G.711 A-law", 2, G711Codec.aLaw()),
  /** ITU-T G.711 mu-law. */
  ULAW("ulaw", "G.711 mu-law", 3, G711Codec.muLaw()),
  /** Adaptive multi-rate narrowband, 3GPP TS 26.090. */
  AMR("amr", "AMR-NB", 4, new AmrCodec()),
  /** GSM enhanced full rate, GSM 06.60. */
  EFR("efr", "GSM-EFR", 5, new EfrCodec()),
  /** GSM half rate, 3GPP TS 46.020. */
  HR("hr", "GSM-HR", 6, new HrCodec()),
  /** GSM full rate, GSM 06.10. */
  FR("gsm", "GSM-FR", 7, new FrCodec()),
  /** Linear 16-bit samples at 16 kHz. */
  PCM_WB("pcm-wb", "linear PCM at 16 kHz", 8, new PcmCodec(true)),
  /** Adaptive multi-rate wideband, ITU-T G.722.2 and 3GPP TS 26.190. */
  AMR_WB("amr-wb", "AMR-WB", 9, new AmrWbCodec()),
  /** ITU-T G.722 at 64 kbit/s, which is wideband. */
  G722("g722", "G.722", 10, new G722Codec()),
  /** ITU-T G.729 Annex A, with Annex B for DTX. A frame holds two of its 10 ms frames. */
  G729("g729", "G.729", 11, new G729Codec()),
  /** ITU-T G.726 at 16 kbit/s. */
  G726_16("g726-16", "G.726 at 16 kbit/s", 12, new G726Codec(2)),
  /** ITU-T G.726 at 24 kbit/s. */
  G726_24("g726-24", "G.726 at 24 kbit/s", 13, new G726Codec(3)),
  /** ITU-T G.726 at 32 kbit/s. */
  G726_32("g726-32", "G.726 at 32 kbit/s", 14, new G726Codec(4)),
  /** ITU-T G.726 at 40 kbit/s. */
  G726_40("g726-40", "G.726 at 40 kbit/s", 15, new G726Codec(5));

  /** Samples in a second of a narrowband codec. Reports count every codec's time in these. */
  public static final int SAMPLE_RATE = 8000;

  /** Samples in a second of a wideband codec. */
  public static final int WIDE_SAMPLE_RATE = 16000;

  private final String id;
  private final String title;

  /** What stands for this codec in a snapshot: from 1 to 255, unique, and never changed. */
  final int storedNumber;

  @SuppressWarnings("ImmutableEnumChecker") // Definitions hold no state.
  final CodecDefinition definition;

  Codec(String id, String title, int storedNumber, CodecDefinition definition) {
    this.id = id;
    this.title = title;
    this.storedNumber = storedNumber;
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

  static Codec ofStoredNumber(int number) {
    for (Codec codec : values()) {
      if (codec.storedNumber == number) {
        return codec;
      }
    }
    throw new IllegalArgumentException("the snapshot is of a codec of a later release");
  }

  /** Returns the name used on the command line and in stored records, such as {@code amr}. */
  public String id() {
    return id;
  }

  /** Returns the name for people, such as {@code AMR-NB}. */
  public String title() {
    return title;
  }

  /** Returns the samples in a second: 8000, or 16000 for a wideband codec. */
  public int sampleRate() {
    return isWideband() ? WIDE_SAMPLE_RATE : SAMPLE_RATE;
  }

  /** Returns the samples in a whole frame: 160, or 320 for a wideband codec. */
  public int frameSamples() {
    return isWideband() ? Frame.MAX_SAMPLES : Frame.SAMPLES;
  }

  /** Returns whether the codec runs at 16 kHz. */
  public boolean isWideband() {
    return this == PCM_WB || this == AMR_WB || this == G722;
  }

  /** Returns whether this is linear PCM, at either rate. */
  public boolean isLinear() {
    return this == PCM || this == PCM_WB;
  }

  /**
   * Returns whether a frame holds one value for each sample (in G.722, for each two), and so may
   * end after any of them.
   */
  public boolean isSampleBased() {
    return definition.isSampleBased();
  }

  /** Returns whether the encoder can use discontinuous transmission. */
  public boolean supportsDtx() {
    return this == AMR || this == EFR || this == HR || this == AMR_WB || this == G729;
  }

  /** Returns by how many samples, at its own rate, encoding and then decoding delays audio. */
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

  void requireFrame(short[] pcm) {
    if (pcm.length < frameSamples()) {
      throw new IllegalArgumentException(
          "a frame needs " + frameSamples() + " samples, not " + pcm.length);
    }
  }
}
