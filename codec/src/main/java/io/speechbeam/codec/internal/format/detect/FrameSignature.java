package io.speechbeam.codec.internal.format.detect;

import io.speechbeam.codec.format.Input;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds headerless GSM by the signature that starts each frame.
 *
 * <p>Raw audio can repeat a signature too: A-law silence is all {@code 0xD5}, and a tone can have
 * the frame's length as its period. But there the other bytes repeat as well, or share the
 * signature. So only a frame that differs from the two before in most of its bytes, and in which
 * the signature is otherwise rare, counts as evidence.
 */
enum FrameSignature {
  FULL_RATE("gsm", 33),
  ENHANCED_FULL_RATE("efr", 31),
  HALF_RATE("hr-rfc5993", 15);

  /** Where a signature is rare, chance gives this many in a row less than once in 10^7 times. */
  private static final int LEAST_EVIDENCE = 12;

  /** A damaged frame is forgiven for each this many that are evidence. */
  private static final int EVIDENCE_PER_MISS = 16;

  private static final int FIRST_LOOK = 4096;

  private final String format;
  private final int length;

  FrameSignature(String format, int length) {
    this.format = format;
    this.length = length;
  }

  /** Returns the name of the format whose frames the input holds, or null. */
  static @Nullable String find(Input input) throws IOException {
    byte[] head = input.peek(FIRST_LOOK);
    for (FrameSignature signature : values()) {
      // A recording may start with more digital silence than the first look takes in.
      boolean worthMore =
          EVIDENCE_PER_MISS * signature.misses(head) < head.length / signature.length;
      if (signature.isShownBy(head)
          || (worthMore && signature.isShownBy(input.peek(Input.MAX_PEEK)))) {
        return signature.format;
      }
    }
    return null;
  }

  private boolean isShownBy(byte[] bytes) {
    int evidence = 0;
    for (int start = 2 * length; start + length <= bytes.length; start += length) {
      evidence += isSignature(bytes[start]) && isEvidence(bytes, start) ? 1 : 0;
    }
    return evidence >= LEAST_EVIDENCE && evidence >= EVIDENCE_PER_MISS * misses(bytes);
  }

  private int misses(byte[] bytes) {
    int misses = 0;
    for (int start = 0; start < bytes.length; start += length) {
      misses += isSignature(bytes[start]) ? 0 : 1;
    }
    return misses;
  }

  private boolean isEvidence(byte[] bytes, int start) {
    int signatures = 0;
    for (int at = start + 1; at < start + length; at++) {
      signatures += isSignature(bytes[at]) ? 1 : 0;
    }
    // The lengths are odd, so that 16-bit samples line up again only after two frames.
    return 5 * signatures < length
        && mostlyDiffers(bytes, start, start - length)
        && mostlyDiffers(bytes, start, start - 2 * length);
  }

  private boolean mostlyDiffers(byte[] bytes, int start, int earlier) {
    int changed = 0;
    for (int i = 1; i < length; i++) {
      changed += ((bytes[start + i] ^ bytes[earlier + i]) & 0xF0) == 0 ? 0 : 1;
    }
    return 3 * changed > 2 * length;
  }

  private boolean isSignature(byte first) {
    return switch (this) {
      case FULL_RATE -> (first & 0xF0) == 0xD0;
      case ENHANCED_FULL_RATE -> (first & 0xF0) == 0xC0;
      // The table of contents of speech, of a descriptor and of no data.
      case HALF_RATE -> first == 0x00 || first == 0x20 || first == 0x70;
    };
  }
}
