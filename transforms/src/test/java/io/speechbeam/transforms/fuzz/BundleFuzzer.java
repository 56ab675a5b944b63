package io.speechbeam.transforms.fuzz;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceFiles;
import io.speechbeam.transforms.files.SourceOpener;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Fuzzes zip and tar files; see {@code infra/fuzz}. The first byte chooses the extension. A file or
 * a member may be refused, but nothing may crash, and no member's name may lead out of its folder.
 */
public final class BundleFuzzer {
  static final List<String> EXTENSIONS = List.of(".zip", ".tar", ".tgz");

  private BundleFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) throws IOException {
    isRead(data);
  }

  static boolean isRead(byte[] data) throws IOException {
    if (data.length == 0) {
      return false;
    }
    Path file = Files.createTempFile("fuzz", EXTENSIONS.get((data[0] & 0xFF) % EXTENSIONS.size()));
    try (SourceOpener opener = new SourceOpener()) {
      Files.write(file, Arrays.copyOfRange(data, 1, data.length));
      boolean whole = true;
      for (SourceFile member : SourceFiles.find(List.of(file.toString()), file + ".out")) {
        if (member.name().startsWith("/") || ("/" + member.name() + "/").contains("/../")) {
          throw new AssertionError("a member leaves its folder: " + member.name());
        }
        try (Input input = opener.open(member)) {
          input.asStream().transferTo(OutputStream.nullOutputStream());
        } catch (FormatException refused) {
          whole = false;
        }
      }
      return whole;
    } finally {
      Files.delete(file);
    }
  }
}
