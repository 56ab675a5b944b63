package io.speechbeam.transforms.quality.internal;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Output;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.storage.Digests;
import io.speechbeam.transforms.storage.SafeNames;
import io.speechbeam.transforms.storage.StagedFile;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;

/** Writes a study's audio as WAV files, a folder for each condition. */
public final class KeptAudio {
  private static final int LONGEST_FOLDER_NAME = 100;

  private KeptAudio() {}

  /** Writes a stream as each condition leaves it, and the reference too if it was levelled. */
  public static void write(
      String folder, Protocol protocol, Signal reference, String file, String stream)
      throws IOException {
    String name = fileName(file, stream);
    if (protocol.level() != null) {
      publish(folder, "reference/" + name, reference.from(0), reference.length());
    }
    for (Condition condition : protocol.conditions()) {
      SampleSource degraded = protocol.degrade(reference, condition, file, stream);
      publish(folder, folderName(condition) + "/" + name, degraded, reference.length());
    }
  }

  /** Returns a stream's path below a condition's folder. */
  public static String fileName(String file, String stream) {
    String name = SafeNames.path(ScoreRecords.recording(file, stream.replace('/', '_')));
    return name.endsWith(".wav") ? name : name + ".wav";
  }

  /** Writes the next {@code length} samples as a WAV file. */
  public static void writeWav(SampleSource samples, long length, Output output) throws IOException {
    FrameWriter writer = Formats.builtIn().named("wav").create(output, "");
    Frame frame = new Frame();
    for (long left = length; left > 0; left -= Frame.SAMPLES) {
      frame.set(Codec.PCM, FrameType.SPEECH, (int) Math.min(Frame.SAMPLES, left));
      samples.next(frame.values(), frame.size());
      writer.write(frame);
    }
    writer.finish();
    output.flush();
  }

  /** Returns a name that every file system takes, and that no other condition has. */
  static String folderName(Condition condition) {
    String name = condition.name();
    String plain = name.replace("%", "").replaceAll("[:=]", "-").replaceAll("[^\\w.+-]", "_");
    if (plain.length() <= LONGEST_FOLDER_NAME && !name.contains("pattern=")) {
      return plain;
    }
    String start = plain.substring(0, Math.min(plain.length(), LONGEST_FOLDER_NAME));
    return start + "_" + Digests.brief(name);
  }

  private static void publish(String folder, String name, SampleSource samples, long length)
      throws IOException {
    try (StagedFile file = Storage.of(folder).stage(folder)) {
      writeWav(samples, length, file.output());
      file.publish(Storage.child(folder, name), true);
    }
  }
}
