package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.internal.g711.Companding;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** How a file stores one sample. Integers narrower than their bytes are in the upper bits. */
enum SampleCoding {
  UNSIGNED_8(1, "8-bit PCM"),
  SIGNED_8(1, "8-bit PCM"),
  SIGNED_16(2, "16-bit PCM"),
  SIGNED_24(3, "24-bit PCM"),
  SIGNED_32(4, "32-bit PCM"),
  SIGNED_64(8, "64-bit PCM"),
  FLOAT_32(4, "32-bit float"),
  FLOAT_64(8, "64-bit float"),
  A_LAW(1, "A-law"),
  MU_LAW(1, "mu-law");

  final int bytes;
  final String title;

  SampleCoding(int bytes, String title) {
    this.bytes = bytes;
    this.title = title;
  }

  /** Returns the coding of signed integers of this many bytes, or null if there is none. */
  static @Nullable SampleCoding signed(long bytes) {
    for (SampleCoding coding :
        new SampleCoding[] {SIGNED_8, SIGNED_16, SIGNED_24, SIGNED_32, SIGNED_64}) {
      if (coding.bytes == bytes) {
        return coding;
      }
    }
    return null;
  }

  /** Returns the coding in which frames of linear PCM or G.711 are stored unchanged. */
  static SampleCoding of(Codec codec) {
    return codec == Codec.ALAW ? A_LAW : codec == Codec.ULAW ? MU_LAW : SIGNED_16;
  }

  Codec codec() {
    return this == A_LAW ? Codec.ALAW : this == MU_LAW ? Codec.ULAW : Codec.PCM;
  }

  /** Returns the sample at a byte offset, on the scale of 16 bits. */
  float sample(ByteBuffer data, int at) {
    return switch (this) {
      case UNSIGNED_8 -> ((data.get(at) & 0xFF) - 128) * 256f;
      case SIGNED_8 -> data.get(at) * 256f;
      case SIGNED_16 -> data.getShort(at);
      case SIGNED_24 ->
          data.order() == ByteOrder.BIG_ENDIAN
              ? data.getShort(at) + (data.get(at + 2) & 0xFF) / 256f
              : data.getShort(at + 1) + (data.get(at) & 0xFF) / 256f;
      case SIGNED_32 -> (float) data.getInt(at) * 0x1p-16f;
      case SIGNED_64 -> (float) data.getLong(at) * 0x1p-48f;
      case FLOAT_32 -> data.getFloat(at) * 32768f;
      case FLOAT_64 -> (float) (data.getDouble(at) * 32768);
      case A_LAW -> (float) Companding.A_LAW.expand(data.get(at));
      case MU_LAW -> (float) Companding.MU_LAW.expand(data.get(at));
    };
  }
}
