package io.speechbeam.transforms.files;

import java.io.Serializable;

/**
 * Where a file lies in a bundle, so that reading it needs no second look at the bundle's index.
 *
 * @param path its name in the bundle, made unique
 * @param offset of its data; in a gzipped tar, counted after decompression
 * @param length of its data as stored
 * @param crc the CRC-32 of a zip member's content, else -1
 */
record Member(String path, Packing packing, long offset, long length, long crc)
    implements Serializable {
  enum Packing {
    STORED,
    DEFLATED,
    GZIPPED_TAR
  }
}
