package io.speechbeam.transforms.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Conversion;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.format.Target;
import io.speechbeam.transforms.files.internal.Drafts;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.storage.Digests;
import io.speechbeam.transforms.storage.SafeNames;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * A folder of recordings that are named by their streams' ids. Each appears whole or not at all,
 * and never in place of audio that it lacks. The batch job names and publishes its files in the
 * same way. Immutable.
 */
public final class OutputFolder implements Serializable {
  private static final long serialVersionUID = 1;

  /** File systems allow 255 bytes in a step and object stores 1,024 in all; these leave room. */
  private static final int MAX_STEP_BYTES = 243;

  private static final int MAX_PATH_BYTES = 800;

  /** How many characters of an id that is too long stay. They take four bytes each at most. */
  private static final int KEPT_OF_A_LONG_ID = 50;

  /**
   * A recording as it was written.
   *
   * @param samples its duration at 8 kHz
   * @param notes what was done about frames that the format cannot hold
   */
  public record Written(String location, long samples, List<String> notes) {}

  private final String folder;
  private final boolean overwrite;

  private OutputFolder(String folder, boolean overwrite) {
    this.folder = folder;
    this.overwrite = overwrite;
  }

  /** Describes a local or remote folder, which is made with its first file. */
  public static OutputFolder of(String folder) {
    return new OutputFolder(folder, false);
  }

  /** Returns this folder with leave to replace any file. */
  public OutputFolder withOverwrite(boolean on) {
    return new OutputFolder(folder, on);
  }

  /**
   * Returns a stream's path below the folder, without the extension. That is its id, if the id is a
   * safe path; any other is made safe and gets its digest added, so that it stays unique.
   */
  public static String stemOf(String streamId) {
    String path = SafeNames.path(streamId);
    if (path.equals(streamId) && fits(path)) {
      return path;
    }
    String digest = "~" + Digests.brief(streamId);
    if (!fits(path + digest)) {
      path = SafeNames.path(path.substring(0, path.offsetByCodePoints(0, KEPT_OF_A_LONG_ID)));
    }
    return path + digest;
  }

  private static boolean fits(String path) {
    return path.getBytes(UTF_8).length <= MAX_PATH_BYTES
        && Arrays.stream(path.split("/", -1))
            .allMatch(step -> step.getBytes(UTF_8).length <= MAX_STEP_BYTES);
  }

  /**
   * Converts a stream into its file. Another file of that name is replaced only if the new one
   * begins with all of its audio, as a call does that has gone on since.
   *
   * @throws FormatException if this one stream cannot be written; any other exception is a fault of
   *     the storage
   */
  public Written write(String streamId, FrameReader frames, Target target) throws IOException {
    String name = stemOf(streamId) + "." + target.format().extensions().get(0);
    String location = Storage.child(folder, name);
    try (Drafts drafts = new Drafts(folder, folder, overwrite)) {
      Conversion conversion = new Conversion(target, drafts.start(name).output(), streamId);
      conversion.writeAll(frames);
      drafts.publish(
          (unused, sha256, successor) ->
              continues(successor.path(), location, target) ? null : "has other audio",
          false);
      return new Written(location, conversion.framesRead().samples(), conversion.notes());
    }
  }

  private static boolean continues(Path successor, String existing, Target target)
      throws IOException {
    ReadOptions options = ReadOptions.defaults().withFormat(target.format().name());
    Formats formats = AvroFormats.withBuiltIn();
    try (Input older = Storage.input(existing);
        Input newer = Input.of(successor)) {
      List<AudioStream> streams =
          formats.open(older, options.withChannel(ReadOptions.SPLIT)).streams();
      if (streams.size() > 1) {
        return false;
      }
      FrameReader before = streams.get(0).read();
      FrameReader after = formats.open(newer, options).streams().get(0).read();
      Frame old = new Frame();
      Frame now = new Frame();
      long frames = 0;
      while (before.read(old)) {
        if (!after.read(now)) {
          return false;
        } else if (!old.equals(now)) {
          // The older file's last frame may have been cut short or padded.
          return frames > 0 && !before.read(old);
        }
        frames++;
      }
      return true;
    } catch (FormatException noRecording) {
      return false;
    }
  }
}
