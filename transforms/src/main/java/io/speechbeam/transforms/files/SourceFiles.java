package io.speechbeam.transforms.files;

import io.speechbeam.codec.format.Input;
import io.speechbeam.transforms.internal.SafeNames;
import io.speechbeam.transforms.internal.TextLines;
import io.speechbeam.transforms.internal.storage.Storage;
import io.speechbeam.transforms.internal.storage.StoredFile;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists a job's inputs. It reads no file but lists and the indexes of bundles. */
public final class SourceFiles {
  /**
   * The folder below a job's output folder that holds the job's own files. It is never an input.
   */
  public static final String JOB_FOLDER = "_speechbeam";

  private final String outputPrefix;
  private final List<SourceFile> found = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();

  private SourceFiles(String outputPrefix) {
    this.outputPrefix = outputPrefix;
  }

  /**
   * Returns the files that these inputs name, each once, in a fixed order. An input is a file, a
   * folder, a zip or tar file, a glob, or {@code @} and a text file with one of those a line. A
   * file that cannot be read is listed too, and fails when it is opened.
   *
   * @param outputFolder left out where it lies inside a folder that is listed
   * @throws FileNotFoundException if an input matches nothing
   */
  public static List<SourceFile> find(List<String> inputs, String outputFolder) throws IOException {
    String output = Storage.of(outputFolder).absolute(outputFolder);
    SourceFiles files = new SourceFiles(Storage.child(output, ""));
    for (String input : inputs) {
      StoredFile file = stat(input);
      if (file != null) {
        files.add(file, file.name(), true);
      } else if (input.startsWith("@")
          ? !files.addList(input.substring(1))
          : !files.addMany(input)) {
        throw new FileNotFoundException(input + ": matches no file");
      }
    }
    return files.found;
  }

  private static @Nullable StoredFile stat(String location) throws IOException {
    Storage storage = Storage.of(location);
    return location.isEmpty() ? null : storage.stat(storage.absolute(location));
  }

  /** Adds a folder or a glob, and returns whether there was any file. */
  private boolean addMany(String input) throws IOException {
    List<StoredFile> files = input.isEmpty() ? List.of() : list(input, null);
    Glob glob = files.isEmpty() ? Glob.parse(input) : null;
    if (glob != null) {
      files = list(glob.folder(), glob);
    }
    for (StoredFile file : files) {
      add(file, Storage.isRemote(input) ? SafeNames.path(file.name()) : file.name(), false);
    }
    return !files.isEmpty();
  }

  private List<StoredFile> list(String folder, @Nullable Glob glob) throws IOException {
    Storage storage = Storage.of(folder);
    String root = Storage.child(storage.absolute(folder), "");
    boolean holdsOutput = outputPrefix.startsWith(root) && !outputPrefix.equals(root);
    return storage
        .list(
            root,
            subfolder ->
                !(holdsOutput && outputPrefix.equals(root + subfolder + "/"))
                    && (glob == null || glob.mayMatchBelow(subfolder)))
        .stream()
        .filter(file -> !(holdsOutput && file.location().startsWith(outputPrefix)))
        .filter(file -> !("/" + file.name()).contains("/" + JOB_FOLDER + "/"))
        .filter(file -> glob == null || glob.matches(file.name()))
        .sorted(Comparator.comparing(StoredFile::name).thenComparing(StoredFile::location))
        .toList();
  }

  /** Adds a list's entries. Its files keep their paths below the folder that they all share. */
  private boolean addList(String list) throws IOException {
    List<String> lines;
    try (Input input = Storage.input(list)) {
      lines = TextLines.read(input);
    }
    String listFolder = list.substring(0, list.lastIndexOf('/') + 1);
    List<StoredFile> files = new ArrayList<>();
    List<StoredFile> missing = new ArrayList<>();
    boolean any = false;
    for (int i = 0; i < lines.size(); i++) {
      String entry = TextLines.bare(lines.get(i));
      if (entry.isEmpty()) {
        continue;
      }
      boolean matched = addEntry(spellings(lines.get(i), listFolder), files);
      any |= matched;
      if (!matched && !entry.startsWith("#")) {
        String problem = "matches no file (line " + (i + 1) + " of " + list + ")";
        missing.add(new StoredFile(entry, SafeNames.path(entry), 0, 0, problem));
      }
    }
    int shared = sharedFolderLength(files);
    for (StoredFile file : files) {
      add(file, SafeNames.path(file.location().substring(shared)), files.size() == 1);
    }
    for (StoredFile file : missing) {
      add(file, file.name(), false);
    }
    return any;
  }

  /** Returns what a line may mean, most literal first; relative to here, then to the list. */
  private static List<String> spellings(String line, String listFolder) {
    String bare = TextLines.bare(line);
    List<String> spellings = new ArrayList<>(List.of(line, bare, bare.replace('\\', '/')));
    for (String spelling : List.copyOf(spellings)) {
      if (!spelling.startsWith("/") && !Storage.isRemote(spelling)) {
        spellings.add(listFolder + spelling);
      }
    }
    return spellings.stream().distinct().toList();
  }

  private boolean addEntry(List<String> spellings, List<StoredFile> files) throws IOException {
    for (String spelling : spellings) {
      StoredFile file = stat(spelling);
      if (file != null) {
        files.add(file);
        return true;
      }
      if (addMany(spelling)) {
        return true;
      }
    }
    return false;
  }

  private static int sharedFolderLength(List<StoredFile> files) {
    String first = files.isEmpty() ? "" : files.get(0).location();
    int length = first.lastIndexOf('/') + 1;
    for (StoredFile file : files) {
      while (length > 0 && !file.location().regionMatches(0, first, 0, length)) {
        length = first.lastIndexOf('/', length - 2) + 1;
      }
    }
    return length;
  }

  /** A bundle that is named itself stands for a folder; one in a folder, for a subfolder. */
  private void add(StoredFile file, String name, boolean named) throws IOException {
    if (!seen.add(file.location())) {
      return;
    }
    SourceFile plain = new SourceFile(file, name);
    String suffix = Bundles.suffix(name);
    if (suffix == null || file.problem() != null || plain.isHidden()) {
      found.add(plain);
    } else {
      String folder = named ? "" : name.substring(0, name.length() - suffix.length()) + "/";
      found.addAll(Bundles.list(file, name, folder));
    }
  }
}
