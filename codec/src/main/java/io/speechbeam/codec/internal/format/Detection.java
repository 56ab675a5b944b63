package io.speechbeam.codec.internal.format;

import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.Input;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Decides what a file is: by its content, and failing that by its extension. */
public final class Detection {
  private static final int HEAD = 4096;

  private Detection() {}

  /** Returns the file's format, or throws a refusal that says what the file is. */
  public static Format detect(List<Format> formats, Input input) throws IOException {
    byte[] head = input.peek(HEAD);
    for (Format format : formats) {
      if (format.recognizes(head)) {
        return format;
      }
    }
    return byExtension(formats, input.name())
        .orElseThrow(() -> input.refusal("not a known format; name a headerless one with --from"));
  }

  /** Returns the first format that has this file name's extension. */
  public static Optional<Format> byExtension(List<Format> formats, String name) {
    int dot = name.lastIndexOf('.');
    String extension = dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    for (Format format : formats) {
      if (format.extensions().contains(extension)) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }
}
