package io.speechbeam.transforms.files;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.transforms.internal.Overlap;
import io.speechbeam.transforms.storage.SafeNames;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.Storage.Slice;
import io.speechbeam.transforms.storage.StoredFile;
import io.speechbeam.transforms.storage.TextLines;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/** The start of a search: turns INPUTs into {@link Lead}s, so that no file is found twice. */
final class Search {
  /** What an INPUT or a line of a list names: a file, a tree, or nothing. */
  private record Match(@Nullable StoredFile file, @Nullable Tree tree) {
    static final Match NOTHING = new Match(null, null);

    boolean exists() {
      return file != null || tree != null;
    }
  }

  private final String currentFolder;
  private final List<String> jobFolders;
  private final NavigableSet<String> files = new TreeSet<>();
  private final NavigableMap<String, List<Tree>> trees = new TreeMap<>();
  private final List<Lead.Listing> listings = new ArrayList<>();
  private long rank;

  /**
   * Prepares a search.
   *
   * @param currentFolder that of the program which named the INPUTs, since a worker has another
   */
  Search(String currentFolder, List<String> jobFolders) {
    this.currentFolder = currentFolder;
    this.jobFolders = jobFolders;
  }

  /** Refuses an INPUT that matches nothing. It reads no list, which may be a pipe. */
  void check(List<String> inputs) throws IOException {
    Overlap.each(inputs, Storage::isRemote, this::matchInput, match -> {});
  }

  /**
   * Gives the leads of some INPUTs.
   *
   * @param listCopies where to read lists that the workers cannot reach, by INPUT
   */
  void start(List<String> inputs, Map<String, String> listCopies, IOConsumer<Lead> leads)
      throws IOException {
    Iterator<String> names = inputs.iterator();
    Overlap.each(
        inputs,
        Storage::isRemote,
        this::matchInput,
        match -> {
          String input = names.next();
          if (match.file() != null) {
            addFile(match.file(), match.file().name(), true, leads);
          } else if (match.tree() != null) {
            addTree(match.tree());
          } else {
            addList(input.substring(1), listCopies.getOrDefault(input, input.substring(1)), leads);
          }
        });
    // A local folder may have millions of files, so only a bucket's first page is gathered.
    Overlap.each(
        listings,
        listing -> Storage.isRemote(listing.tree().folder),
        listing -> {
          List<Lead> gathered = new ArrayList<>();
          IOConsumer<Lead> sink = Storage.isRemote(listing.tree().folder) ? gathered::add : leads;
          for (Slice slice : listing.tree().split(file -> listing.offer(file, sink))) {
            sink.accept(Lead.to(listing.of(slice)));
          }
          return gathered;
        },
        gathered -> IOConsumer.forEach(gathered, leads));
  }

  /** Returns nothing only for a list. */
  private Match matchInput(String input) throws IOException {
    Match match = match(input);
    if (!match.exists() && !input.startsWith("@")) {
      throw new FileNotFoundException(input + ": matches no file");
    }
    return match;
  }

  /** A name that exists is never taken as a glob. */
  private Match match(String text) throws IOException {
    if (text.isEmpty()) {
      return Match.NOTHING;
    }
    String location = absolute(text);
    StoredFile file;
    try {
      file = Storage.of(location).stat(location);
    } catch (FormatException denied) {
      // Without leave to read, a store denies a folder's name too; a listing tells the two apart.
      Match tree = matchTree(text, location);
      String name = location.substring(location.lastIndexOf('/') + 1);
      return tree.exists()
          ? tree
          : new Match(new StoredFile(location, name, 0, 0, denied.reason()), null);
    }
    return file != null ? new Match(file, null) : matchTree(text, location);
  }

  private Match matchTree(String text, String location) throws IOException {
    Tree tree = new Tree(location, null, jobFolders);
    if (!tree.isEmpty()) {
      return new Match(null, tree);
    }
    Glob glob = Glob.parse(text);
    tree = glob == null ? null : new Tree(absolute(glob.folder()), text, jobFolders);
    return tree == null || tree.isEmpty() ? Match.NOTHING : new Match(null, tree);
  }

  private String absolute(String location) throws IOException {
    return Storage.of(location)
        .absolute(isRelative(location) ? Storage.child(currentFolder, location) : location);
  }

  private static boolean isRelative(String location) {
    return !Storage.isRemote(location)
        && !location.startsWith("file:/")
        && !Path.of(location).isAbsolute();
  }

  /** A list's files keep their paths below the folder that they all share. */
  private void addList(String list, String copy, IOConsumer<Lead> leads) throws IOException {
    List<String> lines;
    try (Input input =
        Storage.input(isRelative(copy) ? Storage.child(currentFolder, copy) : copy)) {
      lines = TextLines.read(input);
    } catch (FormatException e) {
      throw new FormatException(list, e.reason());
    }
    String listFolder = list.substring(0, list.lastIndexOf('/') + 1);
    List<StoredFile> named = new ArrayList<>();
    List<StoredFile> missing = new ArrayList<>();
    int treesBefore = listings.size();
    int[] number = {0};
    Overlap.each(
        lines,
        line -> Storage.isRemote(list) || line.contains("://"),
        line -> matchLine(line, listFolder),
        match -> {
          String entry = TextLines.bare(lines.get(number[0]++));
          if (match.file() != null) {
            named.add(match.file());
          } else if (match.tree() != null) {
            addTree(match.tree());
          } else if (!entry.isEmpty() && !entry.startsWith("#")) {
            String problem = "matches no file (line " + number[0] + " of " + list + ")";
            missing.add(new StoredFile(entry, SafeNames.path(entry), 0, 0, problem));
          }
        });
    if (named.isEmpty() && listings.size() == treesBefore) {
      throw new FileNotFoundException("@" + list + ": matches no file");
    }
    int shared = sharedFolderLength(named);
    for (StoredFile file : named) {
      addFile(file, SafeNames.path(file.location().substring(shared)), named.size() == 1, leads);
    }
    for (StoredFile file : missing) {
      addFile(file, file.name(), false, leads);
    }
  }

  /** Tries what a line may mean, most literal first; relative to here, then to the list. */
  private Match matchLine(String line, String listFolder) throws IOException {
    String bare = TextLines.bare(line);
    List<String> spellings =
        new ArrayList<>(bare.isEmpty() ? List.of() : List.of(line, bare, bare.replace('\\', '/')));
    List.copyOf(spellings).stream()
        .filter(Search::isRelative)
        .forEach(spelling -> spellings.add(listFolder + spelling));
    for (String spelling : spellings.stream().distinct().toList()) {
      Match match = match(spelling);
      if (match.exists()) {
        return match;
      }
    }
    return Match.NOTHING;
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

  private void addFile(StoredFile file, String name, boolean named, IOConsumer<Lead> leads)
      throws IOException {
    String location = file.location();
    if (treesAbove(location).stream().noneMatch(tree -> tree.has(location))
        && files.add(location)) {
      leads.accept(Lead.to(new SourceFile(file, name, rank++), named));
    }
  }

  private void addTree(Tree tree) {
    String end = tree.folder + Character.MAX_VALUE;
    ArrayList<Tree> overlapping = new ArrayList<>(treesAbove(tree.folder));
    trees.subMap(tree.folder, false, end, false).values().forEach(overlapping::addAll);
    HashSet<String> known = new HashSet<>(files.subSet(tree.folder, end));
    listings.add(new Lead.Listing(tree, Slice.of(tree.folder, ""), rank++, overlapping, known));
    trees.computeIfAbsent(tree.folder, folder -> new ArrayList<>()).add(tree);
  }

  private List<Tree> treesAbove(String location) {
    List<Tree> above = new ArrayList<>();
    for (int end = location.indexOf('/'); end >= 0; end = location.indexOf('/', end + 1)) {
      above.addAll(trees.getOrDefault(location.substring(0, end + 1), List.of()));
    }
    return above;
  }
}
