package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A WAV file's fmt chunk. The tag of an extensible one is that of its subformat. */
record WavEncoding(int tag, int channels, long rate, int blockAlign, int bits, ByteOrder order) {
  static final int PCM = 0x0001;
  static final int FLOAT = 0x0003;
  static final int ALAW = 0x0006;
  static final int MULAW = 0x0007;
  static final int GSM = 0x0031;
  static final int G729 = 0x0083;
  static final int G722 = 0x028F;

  private static final int EXTENSIBLE = 0xFFFE;
  private static final int IBM_MULAW = 0x0101;
  private static final int IBM_ALAW = 0x0102;

  static WavEncoding parse(Input input, ByteBuffer fields) throws FormatException {
    int length = fields.limit();
    if (length < 14 || (fields.getChar(0) == EXTENSIBLE && length < 28)) {
      throw input.refusal("its fmt chunk is cut off, so that its data cannot be read");
    }
    int tag = fields.getChar(0);
    if (tag == EXTENSIBLE) {
      // The tag is the GUID's first 32 bits, of which big-endian writers reverse 16, all or none.
      tag = fields.getChar(24) == 0 ? fields.getChar(26) : fields.getChar(24);
      tag = fields.order() == ByteOrder.BIG_ENDIAN && (tag & 0xFF) == 0 ? tag >> 8 : tag;
    }
    return new WavEncoding(
        tag,
        fields.getChar(2),
        Integer.toUnsignedLong(fields.getInt(4)),
        fields.getChar(12),
        length < 16 ? 0 : fields.getChar(14),
        fields.order());
  }

  /** Returns the rate of GSM 06.10 audio. */
  int gsmRate(Input input) throws FormatException {
    if (channels != 1) {
      throw input.refusal("GSM 06.10 in a WAV file must have one channel, not " + channels);
    }
    return SampleLayout.checkedRate(input, rate);
  }

  /** Returns the layout of samples that are not GSM, or refuses by the encoding's name. */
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
      case 0x0002 -> "Microsoft ADPCM";
      case 0x0010, 0x0017 -> "OKI (Dialogic) ADPCM";
      case 0x0011 -> "IMA ADPCM";
      case 0x0020 -> "Yamaha ADPCM";
      case 0x0014, 0x0040, 0x0045, 0x0064 -> "G.726 ADPCM";
      case 0x0065, 0x028F -> "G.722 ADPCM";
      case 0x0022 -> "TrueSpeech";
      case 0x0042, 0x0111, 0xA100 -> "G.723.1";
      case 0x0044, 0x0083, 0x0133 -> "G.729";
      case 0x0050 -> "MPEG audio (MP2)";
      case 0x0055 -> "MP3";
      case 0x0057, 0x7A21, 0x7A22 -> "AMR-NB";
      case 0x0058, 0xA104 -> "AMR-WB";
      case 0x00FF, 0x1600, 0x1602, 0x1610, 0x706D, 0xA106 -> "AAC";
      case 0x000A, 0x0160, 0x0161, 0x0162, 0x0163 -> "WMA";
      case 0x0092, 0x2000 -> "AC-3";
      case 0xA109 -> "Speex";
      case 0xF1AC -> "FLAC";
      default -> "the encoding 0x%04X".formatted(tag);
    };
  }
}
