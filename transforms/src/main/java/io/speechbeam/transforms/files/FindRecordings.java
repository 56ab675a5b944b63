package io.speechbeam.transforms.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.transforms.internal.Indexes;
import io.speechbeam.transforms.internal.Shuffles;
import io.speechbeam.transforms.internal.StepFn;
import io.speechbeam.transforms.storage.SafeNames;
import io.speechbeam.transforms.storage.StagedFile;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.StoredFile;
import io.speechbeam.transforms.storage.TextLines;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.beam.sdk.io.fs.MatchResult;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import org.jspecify.annotations.Nullable;

/**
 * Finds input files, on the workers. One worker reads the INPUTs and lists the top of each folder
 * or the first page of each bucket; all of them share the rest, and the zip and tar files.
 *
 * <p>Each file comes once, hidden ones too. One that cannot be read fails when it is opened.
 *
 * <pre>{@code
 * pipeline.apply(FindRecordings.in(List.of("calls", "old.zip")));
 * pipeline.apply(FileIO.match().filepattern("calls/**")).apply(FindRecordings.matched().below("calls"));
 * }</pre>
 */
public final class FindRecordings extends PTransform<PBegin, PCollection<SourceFile>> {
  private static final long serialVersionUID = 1;

  private final String[] inputs;
  private final String[] leftOut;
  private final @Nullable String jobFolder;
  private final String currentFolder = Path.of("").toAbsolutePath().toString();

  private FindRecordings(String[] inputs, String[] leftOut, @Nullable String jobFolder) {
    this.inputs = inputs;
    this.leftOut = leftOut;
    this.jobFolder = jobFolder;
  }

  /**
   * Finds what INPUTs name. Each is a file, a folder, a zip or tar file, a glob, or {@code @} and a
   * text file with one of those a line. One that matches nothing fails the pipeline.
   */
  public static FindRecordings in(List<String> inputs) {
    return new FindRecordings(inputs.toArray(new String[0]), new String[0], null);
  }

  /** Takes the files that {@code FileIO} has matched. */
  public static Given<MatchResult.Metadata> matched() {
    return new Given<>(match -> match.resourceId().toString(), null);
  }

  /** Takes the locations of files from any source. No character of theirs is a wildcard. */
  public static Given<String> paths() {
    return new Given<>(path -> path, null);
  }

  /** Leaves a folder out, such as the job's output, where it lies inside one that is listed. */
  public FindRecordings leavingOut(String folder) throws IOException {
    String[] more = Arrays.copyOf(leftOut, leftOut.length + 1);
    more[leftOut.length] = absolute(folder);
    return new FindRecordings(inputs, more, jobFolder);
  }

  /**
   * Keeps the indexes of tar files in a folder, so that a later run need not read them again, and
   * passes local lists to the workers through it. The folder itself is left out.
   */
  public FindRecordings withJobFolder(String folder) throws IOException {
    return new FindRecordings(inputs, leavingOut(folder).leftOut, absolute(folder));
  }

  /**
   * Looks at each INPUT in this process, so that a mistake shows before a pipeline starts.
   *
   * @throws java.io.FileNotFoundException if one matches nothing
   */
  public FindRecordings check() throws IOException {
    search().check(List.of(inputs));
    return this;
  }

  /** Finds the same files in this process, one after another, and writes nothing. */
  public void forEach(Consumer<SourceFile> files) throws IOException {
    Indexes indexes = new Indexes(jobFolder, false);
    search().start(List.of(inputs), Map.of(), lead -> lead.follow(indexes, files::accept));
  }

  @Override
  public PCollection<SourceFile> expand(PBegin begin) {
    Map<String, String> copies = copyLists();
    return follow(
        Shuffles.start(
            begin.getPipeline(),
            Lead.CODER,
            leads -> search().start(List.of(inputs), copies, leads),
            Lead::toFault),
        new Indexes(jobFolder, true));
  }

  private static PCollection<SourceFile> follow(
      PCollection<KV<String, Lead>> leads, Indexes indexes) {
    return leads
        .apply(
            "List",
            StepFn.<KV<String, Lead>, SourceFile>of(
                (lead, out) -> lead.getValue().follow(indexes, out)))
        .setCoder(SourceFile.coder());
  }

  private Search search() {
    return new Search(currentFolder, List.of(leftOut));
  }

  /** A local list may be a pipe, or lie on a machine that is no part of the cluster. */
  private Map<String, String> copyLists() {
    Map<String, String> copies = new HashMap<>();
    for (String input : inputs) {
      if (jobFolder != null
          && input.startsWith("@")
          && !Storage.isRemote(input.substring(1))
          && !Files.exists(Path.of(input))) {
        String work = jobFolder + "work";
        try (Input list = Storage.input(input.substring(1));
            StagedFile copy = Storage.of(work).stage(work)) {
          copy.output().write(String.join("\n", TextLines.read(list)).getBytes(UTF_8));
          copies.put(input, work + "/" + UUID.randomUUID() + ".list");
          copy.publish(Objects.requireNonNull(copies.get(input)), false);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    return copies;
  }

  private static String absolute(String folder) throws IOException {
    return Storage.child(Storage.of(folder).absolute(folder), "");
  }

  /** Turns elements that each name one file into inputs. A zip or tar file gives its members. */
  public static final class Given<T> extends PTransform<PCollection<T>, PCollection<SourceFile>> {
    private static final long serialVersionUID = 1;

    private final SerializableFunction<T, String> location;
    private final @Nullable String folder;

    private Given(SerializableFunction<T, String> location, @Nullable String folder) {
      this.location = location;
      this.folder = folder;
    }

    /** Names the files below a folder by their paths in it. Others have just their file names. */
    public Given<T> below(String root) throws IOException {
      return new Given<>(location, absolute(root));
    }

    @Override
    public PCollection<SourceFile> expand(PCollection<T> elements) {
      PCollection<KV<String, Lead>> leads =
          Shuffles.global(elements)
              .apply(
                  "Look up",
                  StepFn.of(
                      (element, out) -> {
                        String given = location.apply(element);
                        out.later(
                            Storage.isRemote(given), () -> List.of(Shuffles.card(lookUp(given))));
                      }));
      return follow(Shuffles.deal(leads, "Deal", Lead.CODER), Indexes.NONE);
    }

    private Lead lookUp(String given) throws IOException {
      String absolute = Storage.of(given).absolute(given);
      StoredFile file = null;
      String problem = "matches no file";
      try {
        file = Storage.of(absolute).stat(absolute);
      } catch (FormatException denied) {
        problem = denied.reason();
      }
      int start =
          folder != null && absolute.startsWith(folder)
              ? folder.length()
              : absolute.lastIndexOf('/') + 1;
      String name = SafeNames.path(absolute.substring(start));
      return Lead.to(
          new SourceFile(
              file == null ? new StoredFile(absolute, name, 0, 0, problem) : file, name, 0),
          false);
    }
  }
}
