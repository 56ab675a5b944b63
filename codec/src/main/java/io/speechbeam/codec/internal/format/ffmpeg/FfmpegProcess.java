package io.speechbeam.codec.internal.format.ffmpeg;

import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.BulkStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * One run of FFmpeg, as a stream of the AU audio that it decodes. The file is not trusted:
 *
 * <ul>
 *   <li>There is no shell, and nothing of the file or its name is among the arguments.
 *   <li>The file arrives on standard input, and FFmpeg may use no protocol that opens a file or a
 *       socket. So a playlist, a concat script or a movie's reference to other data leads nowhere.
 *   <li>Only the containers of {@link #DEMUXERS} are parsed, of which none is a playlist.
 *   <li>Its time and its output are bounded by the file's size, and it ends when this is closed.
 * </ul>
 */
final class FfmpegProcess extends BulkStream {
  /** Standard input, through FFmpeg's cache so that it can seek, as an MP4's index may need. */
  static final String SOURCE = "cache:pipe:0";

  private static final String DEMUXERS =
      "aac,ac3,aiff,ape,asf,au,avi,caf,codec2,dss,dts,eac3,flac,flv,g723_1,ilbc,loas,matroska,mov,mp3,"
          + "mpc,mpc8,mpeg,mpegts,nistsphere,ogg,qcp,rm,shn,tak,tta,voc,w64,wav,wv";

  /** How often the watchdog looks at the process. */
  private static final long TICK_MILLIS = 100;

  /**
   * The bounds of a run.
   *
   * @param millis how long we may wait for FFmpeg in all, before adding 1 s for each {@code
   *     bytesPerSecond} of the file. Time in which FFmpeg waits for us does not count.
   * @param output how many bytes it may give, or {@code expansion} times the file if that is more
   */
  record Limits(String program, long millis, long bytesPerSecond, long output, long expansion) {
    /** An hour of Opus at 6 kbit/s gets 10 minutes. Silence in FLAC expands some 3,000 times. */
    static final Limits DEFAULT = new Limits("ffmpeg", 60_000, 5_000, 1L << 30, 10_000);
  }

  private final Input input;
  private final String ownRefusal;
  private final Process process;
  private final FfmpegLog log;
  private final Thread logReader;
  private final long allowedMillis;
  private final long allowedOutput;
  private volatile boolean waiting;
  private volatile boolean timedOut;
  private long given;
  private boolean ended;

  private FfmpegProcess(Input input, String ownRefusal, Process process, Limits limits, long size) {
    this.input = input;
    this.ownRefusal = ownRefusal;
    this.process = process;
    this.log = new FfmpegLog(process.getErrorStream());
    this.logReader = daemon("ffmpeg-log", log);
    this.allowedMillis = limits.millis() + 1000 * (size / limits.bytesPerSecond());
    this.allowedOutput = Math.max(limits.output(), size * limits.expansion());
  }

  /** Starts decoding the rest of the input. A refusal begins with {@code ownRefusal}. */
  static FfmpegProcess start(Input input, Limits limits, String ownRefusal) throws IOException {
    Path copy = Files.createTempFile("speechbeam", ".in");
    // An open file can be deleted at once on POSIX systems, and elsewhere after the process ends.
    input.closeWith(() -> Files.deleteIfExists(copy));
    long size;
    try (OutputStream bytes = Files.newOutputStream(copy)) {
      size = input.asStream().transferTo(bytes);
    }
    ProcessBuilder builder = new ProcessBuilder(command(limits.program(), input.name()));
    builder.redirectInput(copy.toFile()).environment().remove("FFREPORT");
    builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw input.refusal(ownRefusal + "; --fallback ffmpeg needs ffmpeg on this machine's PATH");
    }
    boolean unused = copy.toFile().delete();
    FfmpegProcess ffmpeg = new FfmpegProcess(input, ownRefusal, process, limits, size);
    ffmpeg.logReader.start();
    daemon("ffmpeg-watchdog", ffmpeg::watch).start();
    return ffmpeg;
  }

  private static List<String> command(String program, String fileName) {
    // G.723.1 has no header, and FFmpeg would know it only by the name that we keep from it.
    boolean g723 = fileName.toLowerCase(Locale.ROOT).matches("(?s).*\\.g?7231?(\\.gz)?");
    String arguments =
        "-nostdin -hide_banner -nostats -loglevel level+info -max_alloc 268435456 -threads 1"
            + " -protocol_whitelist cache,pipe -format_whitelist "
            + DEMUXERS
            + (g723 ? " -f g723_1" : "")
            + " -read_ahead_limit -1 -i "
            + SOURCE
            + " -map 0:a:0 -map_metadata -1 -c:a pcm_s32be -f au pipe:1";
    List<String> command = new ArrayList<>(List.of(arguments.split(" ", -1)));
    command.add(0, program);
    return command;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (ended) {
      return -1;
    }
    int count;
    waiting = true;
    try {
      count = process.getInputStream().read(target, offset, length);
      if (count < 0) {
        ended = true;
        judge(process.waitFor());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while FFmpeg was decoding " + input.name());
    } finally {
      waiting = false;
    }
    given += Math.max(0, count);
    if (given > allowedOutput) {
      close();
      throw input.refusal("FFmpeg gives more than the " + allowedOutput + " bytes that it may");
    }
    return count;
  }

  @Override
  public void close() {
    ended = true;
    kill();
    process.destroyForcibly(); // This also closes our ends of its pipes.
  }

  /** Says what went wrong, if anything, once the process has ended. */
  private void judge(int status) throws IOException, InterruptedException {
    if (timedOut) {
      throw input.refusal("FFmpeg did not finish within " + allowedMillis / 1000 + " s");
    }
    logReader.join();
    String error = log.firstError();
    if (status != 0 || given == 0) {
      String cause = error.isEmpty() ? "it ended with status " + status : error;
      throw input.refusal(ownRefusal + "; FFmpeg cannot decode it either: " + cause);
    }
    if (!error.isEmpty()) {
      input.warnings().damage("FFmpeg met an error, and audio may be missing: " + error);
    }
    if (log.audioTracks() > 1) {
      input.warnings().damage("only the first of " + log.audioTracks() + " audio tracks is read");
    }
  }

  private void watch() {
    try {
      for (long waited = 0; !process.waitFor(TICK_MILLIS, TimeUnit.MILLISECONDS); ) {
        waited += waiting ? TICK_MILLIS : 0;
        if (waited > allowedMillis) {
          timedOut = true;
          kill();
        }
      }
    } catch (InterruptedException e) {
      kill();
    }
  }

  /** The program on the PATH may be a script, whose child would keep the pipes open. */
  private void kill() {
    if (process.isAlive()) {
      List<ProcessHandle> children = process.descendants().toList();
      process.toHandle().destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }
}
