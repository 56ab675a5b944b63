package io.speechbeam.transforms.records;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.XZInputStream;

/** The ways in which an Avro file's blocks can be compressed, expanded within a limit. */
enum BlockCompression {
  NULL,
  DEFLATE,
  SNAPPY,
  BZIP2,
  XZ,
  ZSTANDARD;

  private static final int SNAPPY_WINDOW = 1 << 16;

  /** What the highest levels need: a dictionary of 64 MiB, and a window of 128 MiB. */
  private static final int XZ_MEMORY_KIB = 66 << 10;

  private static final int ZSTANDARD_WINDOW_LOG = 27;

  static BlockCompression named(String name, Input input) throws FormatException {
    for (BlockCompression compression : values()) {
      if (compression.name().toLowerCase(Locale.ROOT).equals(name)) {
        return compression;
      }
    }
    throw input.refusal(
        "Avro compressed with '"
            + Fields.shortened(name)
            + "'; null, deflate, snappy, bzip2, xz and zstandard can be read");
  }

  /** Returns the block's bytes: their start if it is cut off, none if corrupt or too large. */
  byte[] expand(byte[] stored) {
    if (this == NULL) {
      return stored;
    }
    ByteArrayOutputStream expanded = new ByteArrayOutputStream();
    byte[] buffer = new byte[8192];
    Inflater inflater = new Inflater(true);
    try (InputStream stream = open(stored, inflater)) {
      for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
        expanded.write(buffer, 0, count);
        if (expanded.size() > AvroBlocks.MAX_BLOCK_BYTES) {
          return new byte[0];
        }
      }
    } catch (EOFException e) {
      return expanded.toByteArray();
    } catch (IOException | RuntimeException e) {
      return new byte[0];
    } finally {
      inflater.end();
    }
    byte[] data = expanded.toByteArray();
    return this != SNAPPY || endsWithChecksum(stored, data) ? data : new byte[0];
  }

  private InputStream open(byte[] stored, Inflater inflater) throws IOException {
    InputStream bytes = new ByteArrayInputStream(stored);
    return switch (this) {
      case NULL -> bytes;
      case DEFLATE -> new InflaterInputStream(bytes, inflater);
      case SNAPPY -> new SnappyCompressorInputStream(bytes, SNAPPY_WINDOW);
      case BZIP2 -> new BZip2CompressorInputStream(bytes);
      case XZ -> new XZInputStream(bytes, XZ_MEMORY_KIB, BasicArrayCache.getInstance());
      case ZSTANDARD -> new ZstdInputStreamNoFinalizer(bytes).setLongMax(ZSTANDARD_WINDOW_LOG);
    };
  }

  private static boolean endsWithChecksum(byte[] stored, byte[] data) {
    CRC32 crc = new CRC32();
    crc.update(data);
    byte[] expected = ByteBuffer.allocate(4).putInt((int) crc.getValue()).array();
    return Arrays.equals(stored, Math.max(0, stored.length - 4), stored.length, expected, 0, 4);
  }
}
