package io.speechbeam.transforms.files;

import java.io.Serializable;

/** Where a file lies in a bundle, so that reading it needs no second look at the bundle's index. */
final class Member implements Serializable {
  private static final long serialVersionUID = 1;

  enum Packing {
    STORED,
    DEFLATED,
    GZIPPED_TAR
  }

  /** Its name in the bundle, made unique. */
  String path = "";

  /** How many members come before it. */
  int position;

  Packing packing = Packing.STORED;

  /** Of its data; in a gzipped tar, counted after decompression. */
  long offset;

  /** Of its data as stored. */
  long length;

  /** The CRC-32 of a zip member's content, else -1. */
  long crc = -1;
}
