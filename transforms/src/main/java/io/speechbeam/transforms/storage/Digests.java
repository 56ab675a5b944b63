package io.speechbeam.transforms.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256 in hexadecimal. */
public final class Digests {
  private Digests() {}

  /** Returns the digest of the rest of a stream. */
  public static String of(InputStream stream) throws IOException {
    MessageDigest digest = sha256();
    byte[] block = new byte[1 << 14];
    for (int count = stream.read(block); count >= 0; count = stream.read(block)) {
      digest.update(block, 0, count);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** Returns the first 64 bits of the digest of a text, enough to tell that it has changed. */
  public static String brief(String text) {
    return HexFormat.of().formatHex(sha256().digest(text.getBytes(UTF_8)), 0, 8);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
