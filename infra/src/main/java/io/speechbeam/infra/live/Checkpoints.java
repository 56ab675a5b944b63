package io.speechbeam.infra.live;

import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The checkpoints in a folder, while a job adds and deletes them. */
final class Checkpoints {
  private static final Pattern COMPLETE = Pattern.compile("chk-([0-9]+)/_metadata$");

  private Checkpoints() {}

  /** Returns the number of the latest complete checkpoint, or 0. */
  static long latest(Path folder) throws IOException {
    return latest(list(folder));
  }

  /** Returns the size of the latest complete checkpoint. */
  static long latestBytes(Path folder) throws IOException {
    List<StoredFile> files = list(folder);
    String name = "/chk-" + latest(files) + "/";
    return files.stream().filter(f -> f.name().contains(name)).mapToLong(StoredFile::size).sum();
  }

  private static long latest(List<StoredFile> files) {
    long latest = 0;
    for (StoredFile file : files) {
      Matcher complete = COMPLETE.matcher(file.name());
      latest = complete.find() ? Math.max(latest, Long.parseLong(complete.group(1))) : latest;
    }
    return latest;
  }

  private static List<StoredFile> list(Path folder) throws IOException {
    return Storage.of(folder.toString()).list(folder.toString(), name -> true);
  }
}
