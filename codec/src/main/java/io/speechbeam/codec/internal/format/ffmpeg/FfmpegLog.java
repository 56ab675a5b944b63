package io.speechbeam.codec.internal.format.ffmpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Drains FFmpeg's messages, each of which has its level in brackets, and keeps the first error and
 * the number of audio tracks. Its results may be read once its thread has ended.
 */
final class FfmpegLog implements Runnable {
  /** Messages can quote the file, so their length has no bound. */
  private static final int LONGEST_LINE = 200;

  private static final Pattern ERROR =
      Pattern.compile("(?:\\[[^\\]]* @ [^\\]]*\\] )*\\[(?:error|fatal|panic)\\] (.*)");
  private static final Pattern AUDIO_TRACK =
      Pattern.compile("\\[info\\] {1,5}Stream #0:[0-9]+[^ ]*: Audio: .*");

  /** What FFmpeg's cache logs as an error whenever it is asked for the size of a pipe. */
  private static final String NO_SIZE = "Inner protocol failed to seekback end";

  private final InputStream messages;
  private String firstError = "";
  private int audioTracks;
  private boolean pastInput;

  FfmpegLog(InputStream messages) {
    this.messages = messages;
  }

  /** Returns the first error, in printable ASCII, or an empty text. */
  String firstError() {
    return firstError;
  }

  int audioTracks() {
    return audioTracks;
  }

  @Override
  public void run() {
    byte[] line = new byte[LONGEST_LINE];
    int length = 0;
    try (InputStream buffered = new BufferedInputStream(messages)) {
      for (int next = buffered.read(); next >= 0; next = buffered.read()) {
        if (next == '\n') {
          take(new String(line, 0, length, ISO_8859_1).strip().replaceAll("[^ -~]", "?"));
          length = 0;
        } else if (length < line.length) {
          line[length++] = (byte) next;
        }
      }
    } catch (IOException closed) {
      // The process was ended, and whoever ended it says why.
    }
  }

  private void take(String line) {
    Matcher error = ERROR.matcher(line);
    if (firstError.isEmpty() && error.matches() && !line.contains(NO_SIZE)) {
      firstError = error.group(1).replace(FfmpegProcess.SOURCE + ": ", "").strip();
    }
    pastInput |= line.startsWith("[info] Stream mapping:") || line.startsWith("[info] Output #");
    audioTracks += !pastInput && AUDIO_TRACK.matcher(line).matches() ? 1 : 0;
  }
}
