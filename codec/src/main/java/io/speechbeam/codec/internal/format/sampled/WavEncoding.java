package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.voip.VoipFormats;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A WAV file's fmt chunk. The tag of an extensible one is that of its subformat.
 *
 * @param extension the fields that follow the count of further bytes; none if it is extensible
 */
record WavEncoding(
    int tag,
    int channels,
    long rate,
    long byteRate,
    int blockAlign,
    int bits,
    ByteOrder order,
    ByteBuffer extension) {
  static final int PCM = 0x0001;
  static final int MS_ADPCM = 0x0002;
  static final int FLOAT = 0x0003;
  static final int ALAW = 0x0006;
  static final int MULAW = 0x0007;
  static final int IMA_ADPCM = 0x0011;
  static final int GSM = 0x0031;
  static final int G729 = 0x0083;
  static final int G722 = 0x028F;

  private static final int G721 = 0x0040;
  private static final int COMMON_FIELDS = 18;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final int IBM_MULAW = 0x0101;
  private static final int IBM_ALAW = 0x0102;

  static WavEncoding parse(Input input, ByteBuffer fields) throws FormatException {
    int length = fields.limit();
    if (length < 14 || (fields.getChar(0) == EXTENSIBLE && length < 28)) {
      throw input.refusal("its fmt chunk is cut off, so that its data cannot be read");
    }
    int tag = fields.getChar(0);
    int extension = tag == EXTENSIBLE ? length : Math.min(length, COMMON_FIELDS);
    if (tag == EXTENSIBLE) {
      // The tag is the GUID's first 32 bits, of which big-endian writers reverse 16, all or none.
      tag = fields.getChar(24) == 0 ? fields.getChar(26) : fields.getChar(24);
      tag = fields.order() == ByteOrder.BIG_ENDIAN && (tag & 0xFF) == 0 ? tag >> 8 : tag;
    }
    return new WavEncoding(
        tag,
        fields.getChar(2),
        Integer.toUnsignedLong(fields.getInt(4)),
        Integer.toUnsignedLong(fields.getInt(8)),
        fields.getChar(12),
        length < 16 ? 0 : fields.getChar(14),
        fields.order(),
        fields.slice(extension, length - extension).order(fields.order()));
  }

  /** Returns the codec of the tag: one stands for all rates of G.726, and PCM for all the rest. */
  Codec codec() {
    // Most of these codecs were registered by several makers (RFC 2361).
    return switch (tag) {
      case ALAW, IBM_ALAW -> Codec.ALAW;
      case MULAW, IBM_MULAW -> Codec.ULAW;
      case GSM -> Codec.FR;
      case G722, 0x0065 -> Codec.G722;
      case G721, 0x0014, 0x0045, 0x0064 -> Codec.G726_32;
      case G729, 0x0044, 0x0133, 0x0134, 0x2222 -> Codec.G729;
      case 0x0038, 0x0057, 0x7A21, 0x7A22 -> Codec.AMR;
      case 0x0058, 0xA104 -> Codec.AMR_WB;
      default -> Codec.PCM;
    };
  }

  /** Returns whether audio that follows the other chunk is read as that after this one is. */
  boolean agreesWith(WavEncoding other) {
    return tag == other.tag
        && channels == other.channels
        && rate == other.rate
        && bits == other.bits;
  }

  /** Recorders copy RTP's clock rate, which for G.722 is 8 kHz. The byte rate gives them away. */
  long g722Rate() {
    boolean rtpClock = rate == Codec.SAMPLE_RATE && byteRate == Codec.SAMPLE_RATE;
    return rtpClock ? Codec.WIDE_SAMPLE_RATE : rate;
  }

  /**
   * Returns the headerless format of G.726 data. The first code has the high bits of a byte, as
   * FFmpeg writes it, except under the tag of G.721, which libsndfile writes the other way round.
   */
  Format g726(Input input) throws FormatException {
    long width = bits >= 2 && bits <= 5 ? bits : 8 * byteRate / Math.max(1, rate * channels);
    if (width < 2 || width > 5) {
      throw input.refusal("G.726 has codes of 2 to 5 bits, not " + bits);
    }
    return VoipFormats.g726((int) width, tag != G721);
  }

  /** Returns the samples that a block of ADPCM has for each channel, or 0 if that is not said. */
  int samplesInBlock() {
    return extension.limit() < Short.BYTES ? 0 : extension.getChar(0);
  }

  /** Returns the pairs of predictor coefficients of Microsoft ADPCM, which follow their count. */
  int[] coefficients() {
    int first = 2 * Short.BYTES;
    int room = (extension.limit() - first) / Integer.BYTES;
    int pairs = room <= 0 ? 0 : Math.min(room, extension.getChar(Short.BYTES));
    int[] coefficients = new int[2 * pairs];
    Arrays.setAll(coefficients, i -> extension.getShort(first + Short.BYTES * i));
    return coefficients;
  }

  /** Returns the layout of bare samples, or refuses by the encoding's name. */
  SampleLayout layout(Input input) throws FormatException {
    int bytes = bytesPerSample();
    SampleCoding coding =
        switch (tag) {
          case PCM -> bytes == 1 ? SampleCoding.UNSIGNED_8 : SampleCoding.signed(bytes);
          case FLOAT ->
              bytes == 4 ? SampleCoding.FLOAT_32 : bytes == 8 ? SampleCoding.FLOAT_64 : null;
          case ALAW, IBM_ALAW -> SampleCoding.A_LAW;
          case MULAW, IBM_MULAW -> SampleCoding.MU_LAW;
          default -> throw input.unsupported(foreignName() + " in a WAV file is not supported");
        };
    if (coding == null) {
      throw input.refusal("WAV samples of " + bits + " bits are not supported");
    }
    return SampleLayout.checked(input, coding, order, channels, rate);
  }

  /** The block tells 24 bits in four bytes; any other disagreement is a wrong block size. */
  private int bytesPerSample() {
    int fromBlock = channels == 0 || blockAlign % channels != 0 ? 0 : blockAlign / channels;
    return bits == 0 || (bits > 16 && bits <= 24 && fromBlock == 4) ? fromBlock : (bits + 7) / 8;
  }

  private String foreignName() {
    return switch (tag) {
      case 0x0010, 0x0017 -> "OKI (Dialogic) ADPCM";
      case 0x0020 -> "Yamaha ADPCM";
      case 0x0022 -> "TrueSpeech";
      case 0x0042, 0x0111, 0xA100 -> "G.723.1";
      case 0x0050 -> "MPEG audio (MP2)";
      case 0x0055 -> "MP3";
      case 0x00FF, 0x1600, 0x1602, 0x1610, 0x706D, 0xA106 -> "AAC";
      case 0x000A, 0x0160, 0x0161, 0x0162, 0x0163 -> "WMA";
      case 0x0092, 0x2000 -> "AC-3";
      case 0xA109 -> "Speex";
      case 0xF1AC -> "FLAC";
      default -> "the encoding 0x%04X".formatted(tag);
    };
  }
}
