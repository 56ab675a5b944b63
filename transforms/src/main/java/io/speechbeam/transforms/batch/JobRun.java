package io.speechbeam.transforms.batch;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.transforms.internal.Overlap;
import io.speechbeam.transforms.internal.Sorter;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;

/**
 * One run of a batch job: its place in the job's folder, where the workers store the manifest. Any
 * process that can reach the folder can follow the run through it. Immutable.
 *
 * <p>Every run stores all that earlier runs knew once more, so when it has ended their parts can
 * go.
 */
public final class JobRun implements Serializable {
  private static final long serialVersionUID = 1;

  /** A part's name: its run, the time, something unique, and the counts of {@link Recorder}. */
  private static final Pattern PART =
      Pattern.compile("(\\d{1,18})-\\d+-[0-9a-f]+((?:_-?\\d{1,18})+)\\.avro");

  /** An unfinished output, a converted range, or the copy of a list. */
  private static final Pattern WORK_FILE =
      Pattern.compile("(.*/)?(\\.[^/]+\\.part|[0-9a-f]{16}-\\d+\\.avro|[-0-9a-f]{36}\\.list)");

  final long id;
  final int workers;
  private final String jobFolder;
  private final String name;

  private JobRun(String jobFolder, String name, long id, int workers) {
    this.jobFolder = jobFolder;
    this.name = name;
    this.id = id;
    this.workers = workers;
  }

  /**
   * Returns a run that comes after all that the folder knows. Writes nothing.
   *
   * @param name of the manifest; jobs that share a folder and make different things each have one
   */
  public static JobRun start(String jobFolder, String name) throws IOException {
    String folder = Storage.child(Storage.of(jobFolder).absolute(jobFolder), "");
    int cores = Runtime.getRuntime().availableProcessors();
    long newest =
        new JobRun(folder, name, 0, cores)
            .allParts().stream().mapToLong(JobRun::runOf).max().orElse(0);
    return new JobRun(folder, name, Math.max(System.currentTimeMillis(), newest + 1), cores);
  }

  /** Returns this run with the job's parallelism, by which the work is cut and dealt. */
  public JobRun withWorkers(int count) {
    return new JobRun(jobFolder, name, id, Math.max(1, count));
  }

  /**
   * Keeps a second run out of a local job folder until the result is closed or the process ends,
   * and removes unfinished files before and after. An object store has no lock.
   */
  public static Closeable lock(String jobFolder) throws IOException {
    String work = Storage.child(jobFolder, "work");
    Closeable lock = Storage.isRemote(jobFolder) ? () -> {} : lockFile(jobFolder);
    clear(work);
    return () -> {
      try (lock) {
        clear(work);
      }
    };
  }

  private static Closeable lockFile(String jobFolder) throws IOException {
    FileChannel channel;
    try {
      Path folder = Files.createDirectories(Storage.path(jobFolder));
      channel =
          FileChannel.open(
              folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw Faults.unwritable(owner(jobFolder), e);
    }
    try {
      if (channel.tryLock() != null) {
        return channel;
      }
    } catch (OverlappingFileLockException heldByThisProcess) {
      // It is refused below, like any other.
    } catch (IOException fileSystemWithoutLocks) {
      return channel;
    }
    channel.close();
    throw new IOException(
        owner(jobFolder) + ": another transcode or study is writing to this folder");
  }

  /** Returns the folder as the user knows it. */
  private static String owner(String jobFolder) {
    return jobFolder.replaceFirst("(?<=/)" + Storage.JOB_FOLDER + "/?$", "");
  }

  /** A job folder that the user has chosen may have a "work" of the user's own, which stays. */
  private static void clear(String folder) throws IOException {
    Storage storage = Storage.of(folder);
    boolean allOurs = folder.contains("/" + Storage.JOB_FOLDER + "/work");
    storage.delete(
        storage.list(folder, below -> true).stream()
            .filter(file -> allOurs || WORK_FILE.matcher(file.name()).matches())
            .map(StoredFile::location)
            .toList());
    if (!Storage.isRemote(folder) && Files.isDirectory(Storage.path(folder))) {
      try (Stream<Path> empty = Files.walk(Storage.path(folder))) {
        empty
            .filter(path -> Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS))
            .sorted(Comparator.reverseOrder())
            .map(Path::toFile)
            .forEach(File::delete);
      }
    }
  }

  /** Returns how far the workers are, from one listing. Work that is done twice counts twice. */
  public TranscodeProgress progress() throws IOException {
    long[] sums = new long[Recorder.Count.values().length];
    for (StoredFile part : allParts()) {
      Matcher fields = PART.matcher(part.name());
      if (fields.matches() && runOf(part) == id) {
        String[] counts = fields.group(2).split("_", -1);
        Arrays.setAll(sums, i -> sums[i] + Long.parseLong(counts[i + 1]));
      }
    }
    return Recorder.progress(sums);
  }

  /** Gives the rows of this run, which has ended, once each and by name, in fixed memory. */
  public void forEachRow(Consumer<FileOutcome> rows) throws IOException {
    try (Sorter<FileOutcome> sorted = sort(parts())) {
      forEach(sorted, rows::accept);
    }
  }

  /** Deletes the parts of earlier runs and unfinished files. Call it only if the run succeeded. */
  public void finish() throws IOException {
    storage().delete(earlierParts());
    clear(workFolder());
  }

  /** Returns the locations of this run's parts. */
  List<String> parts() throws IOException {
    return allParts().stream().filter(part -> runOf(part) == id).map(StoredFile::location).toList();
  }

  /** Returns the locations of the parts that earlier runs stored. */
  List<String> earlierParts() throws IOException {
    return allParts().stream().filter(part -> runOf(part) < id).map(StoredFile::location).toList();
  }

  /** Reads this run's rows from some of its parts. */
  Sorter<FileOutcome> sort(List<String> parts) throws IOException {
    Sorter<FileOutcome> sorted = new Sorter<>(FileOutcome.CODER);
    try {
      Overlap.each(
          new TreeSet<>(parts),
          Storage::isRemote,
          JobRun::read,
          rows -> {
            for (FileOutcome row : rows) {
              if (row.run == id) {
                sorted.add(row.name + "\0" + row.input, row);
              }
            }
          });
      return sorted;
    } catch (IOException e) {
      sorted.close();
      throw e;
    }
  }

  /** Where a lost worker's inputs were done again, the later row counts. */
  static void forEach(Sorter<FileOutcome> sorted, IOConsumer<FileOutcome> rows) throws IOException {
    sorted.forEachGroup(attempts -> rows.accept(attempts.get(attempts.size() - 1)));
  }

  static List<FileOutcome> read(String part) throws IOException {
    List<FileOutcome> rows = FileOutcome.CODER.readFile(part);
    if (rows.stream().anyMatch(row -> row.version > FileOutcome.VERSION)) {
      throw new FormatException(part, "written by a later release");
    }
    return rows;
  }

  /** Stores a part, and returns its location. */
  String store(List<FileOutcome> rows, long[] counts) throws IOException {
    StringBuilder part = new StringBuilder(id + "-" + System.currentTimeMillis() + "-");
    part.append(Long.toHexString(ThreadLocalRandom.current().nextLong()));
    Arrays.stream(counts).forEach(count -> part.append('_').append(count));
    String location = manifestFile(part + ".avro");
    FileOutcome.CODER.writeFile(location, workFolder(), rows);
    return location;
  }

  private List<StoredFile> allParts() throws IOException {
    return storage().list(manifestFile(""), below -> false).stream()
        .filter(file -> PART.matcher(file.name()).matches())
        .toList();
  }

  private static long runOf(StoredFile part) {
    return Long.parseLong(part.name().substring(0, part.name().indexOf('-')));
  }

  Storage storage() {
    return Storage.of(jobFolder);
  }

  /** Returns the location of one of the job's own files. */
  String jobFile(String file) {
    return jobFolder + file;
  }

  String manifestFile(String file) {
    return jobFolder + "manifest/" + name + "/" + file;
  }

  /** Returns the folder of unfinished files. */
  String workFolder() {
    return jobFolder + "work/" + name;
  }
}
