package io.speechbeam.transforms.quality.internal;

import io.speechbeam.transforms.quality.internal.signal.Signal;
import io.speechbeam.transforms.quality.internal.signal.WavFiles;
import io.speechbeam.transforms.storage.Digests;
import io.speechbeam.transforms.storage.SafeNames;
import io.speechbeam.transforms.storage.StagedFile;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;

/** Writes a study's audio as WAV files, a folder for each condition. */
final class KeptAudio {
  private static final int LONGEST_FOLDER_NAME = 100;

  private KeptAudio() {}

  /** Writes a stream as a condition, or the levelling, has left it. */
  static void write(String folder, String condition, String file, String stream, Signal audio)
      throws IOException {
    String name = SafeNames.path(ScoreRecords.recording(file, stream.replace('/', '_')));
    String path = folderName(condition) + "/" + (name.endsWith(".wav") ? name : name + ".wav");
    try (StagedFile staged = Storage.of(folder).stage(folder)) {
      WavFiles.write(audio, staged.output());
      staged.publish(Storage.child(folder, path), true);
    }
  }

  /** Returns a name that every file system takes, and that no other condition has. */
  private static String folderName(String name) {
    String plain = name.replace("%", "").replaceAll("[:=]", "-").replaceAll("[^\\w.+-]", "_");
    boolean namesFile = name.contains("pattern=") || name.contains("file=");
    if (plain.length() <= LONGEST_FOLDER_NAME && !namesFile) {
      return plain;
    }
    String start = plain.substring(0, Math.min(plain.length(), LONGEST_FOLDER_NAME));
    return start + "_" + Digests.brief(name);
  }
}
