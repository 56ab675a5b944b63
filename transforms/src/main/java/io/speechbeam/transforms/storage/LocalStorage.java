package io.speechbeam.transforms.storage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.transforms.storage.internal.ReadWindow;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** This machine's file system. Listings follow links. */
final class LocalStorage implements Storage {
  /** What comes before {@code ://} in a location that is not local. */
  static final Pattern SCHEME = Pattern.compile("[A-Za-z][-+.A-Za-z0-9]*");

  /** A listing is split into at least this many subfolders, unless that takes long. */
  private static final int ENOUGH_SLICES = 8;

  private static final int FILES_WHILE_SPLITTING = 1000;

  /** What Java puts in a name for a byte that is not valid in the system's encoding. */
  private static final char UNDECODED = '\uFFFD';

  /** A name that is not valid in the system's encoding survives only as a URI. */
  private static String location(Path path) {
    String text = path.toString();
    return text.indexOf(UNDECODED) < 0 ? text : path.toUri().toString();
  }

  private static String fileName(Path path) {
    String name = String.valueOf(path.getFileName());
    if (name.indexOf(UNDECODED) < 0) {
      return name;
    }
    String escaped = path.toUri().getRawPath().replaceFirst(".*/(?=.)", "").replace("/", "");
    return SafeNames.decode(URLDecoder.decode(escaped.replace("+", "%2B"), ISO_8859_1));
  }

  /** Resolves links in the part that exists, so that one file has one location. */
  @Override
  public String absolute(String location) throws IOException {
    Path path = Storage.path(location).toAbsolutePath();
    Path folder = path;
    for (Path up = path; up != null && !Files.isDirectory(folder); up = up.getParent()) {
      folder = up;
    }
    int known = folder.getNameCount();
    Path real = folder.toRealPath();
    return location(
        known == path.getNameCount()
            ? real
            : real.resolve(path.subpath(known, path.getNameCount())).normalize());
  }

  @Override
  public @Nullable StoredFile stat(String location) throws IOException {
    Path path = Storage.path(location);
    if (!Files.exists(path)) {
      return null;
    }
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    return attributes.isDirectory() ? null : entry(path, fileName(path), attributes);
  }

  @Override
  public boolean walk(Slice slice, Predicate<String> wanted, Visitor visitor) throws IOException {
    Deque<Folder> folders = start(slice);
    boolean more = true;
    while (more && !folders.isEmpty()) {
      more = enter(folders.removeLast(), wanted, folders, visitor);
    }
    return more;
  }

  @Override
  public List<Slice> split(Slice slice, Predicate<String> wanted, Visitor visitor)
      throws IOException {
    Deque<Folder> folders = start(slice);
    int[] met = {0};
    while (!folders.isEmpty() && folders.size() < ENOUGH_SLICES && met[0] < FILES_WHILE_SPLITTING) {
      enter(
          folders.removeFirst(),
          wanted,
          folders,
          file -> {
            met[0]++;
            return visitor.visit(file);
          });
    }
    List<Slice> slices = new ArrayList<>();
    while (!folders.isEmpty()) {
      Folder folder = folders.removeFirst();
      if (location(folder.path()).startsWith("file:")) {
        // No prefix can spell this folder's name.
        enter(folder, wanted, folders, visitor);
      } else {
        slices.add(Slice.of(slice.folder(), folder.prefix()));
      }
    }
    return slices;
  }

  /** A folder to enter, and what the names in it start with: nothing, or a path and a slash. */
  private record Folder(Path path, String prefix) {}

  private static Deque<Folder> start(Slice slice) {
    String prefix = slice.prefix().substring(0, slice.prefix().lastIndexOf('/') + 1);
    Path path = Storage.path(slice.folder()).resolve(prefix);
    return new ArrayDeque<>(
        Files.isDirectory(path) ? List.of(new Folder(path, prefix)) : List.of());
  }

  /** Visits a folder's files and queues its subfolders. One that cannot be read is a bad file. */
  @SuppressWarnings(
      "StreamResourceLeak") // Opening has a handler of its own; the next block closes.
  private static boolean enter(
      Folder folder, Predicate<String> wanted, Deque<Folder> queue, Visitor visitor)
      throws IOException {
    DirectoryStream<Path> entries;
    try {
      entries = Files.newDirectoryStream(folder.path());
    } catch (IOException e) {
      if (folder.prefix().isEmpty()) {
        throw e;
      }
      return visitor.visit(unusable(folder.path(), folder.prefix().replaceFirst("/$", ""), e));
    }
    try (entries) {
      for (Path path : entries) {
        String name = folder.prefix() + fileName(path);
        StoredFile file = null;
        try {
          BasicFileAttributes attributes =
              Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
          boolean link = attributes.isSymbolicLink() && Files.exists(path);
          attributes = link ? Files.readAttributes(path, BasicFileAttributes.class) : attributes;
          if (!attributes.isDirectory()) {
            file = entry(path, name, attributes);
          } else if (wanted.test(name) && !(link && leadsBack(path, name))) {
            queue.addLast(new Folder(path, name + "/"));
          }
        } catch (NoSuchFileException gone) {
          // It was renamed or deleted since the folder was read.
        } catch (IOException e) {
          file = unusable(path, name, e);
        }
        if (file != null && !visitor.visit(file)) {
          return false;
        }
      }
      return true;
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
  }

  /** A link back to a folder on its own path leads only to files that are listed anyway. */
  private static boolean leadsBack(Path link, String name) throws IOException {
    Path above = link.getParent();
    for (int steps = name.split("/", -1).length; steps > 0 && above != null; steps--) {
      if (Files.isSameFile(above, link)) {
        return true;
      }
      above = above.getParent();
    }
    return false;
  }

  private static StoredFile unusable(Path path, String name, IOException cause) {
    return new StoredFile(location(path), name, 0, 0, Faults.reason(cause));
  }

  private static StoredFile entry(Path path, String name, BasicFileAttributes attributes) {
    String problem = attributes.isSymbolicLink() ? "a link to nothing" : "not a regular file";
    return new StoredFile(
        location(path),
        name,
        attributes.size(),
        attributes.lastModifiedTime().toMillis(),
        attributes.isRegularFile() ? null : problem);
  }

  @Override
  public SeekableByteChannel open(String location) throws IOException {
    try {
      return new ReadWindow(FileChannel.open(Storage.path(location)), 0, Long.MAX_VALUE) {
        @Override
        protected IOException fault(IOException e) {
          return Thread.currentThread().isInterrupted()
              ? e
              : Faults.unreadable(location, Faults.reason(e));
        }
      };
    } catch (IOException e) {
      throw Faults.unreadable(location, Faults.reason(e));
    }
  }

  @Override
  public Input read(String location) throws IOException {
    Path path = Storage.path(location);
    if (Files.isRegularFile(path) || !Files.exists(path)) {
      return Storage.super.read(location);
    } else if (Files.isDirectory(path)) {
      throw new FormatException(location, "a folder, not a file");
    }
    return Input.of(path);
  }

  @Override
  public StagedFile stage(String workFolder) throws IOException {
    Path folder =
        Storage.isRemote(workFolder) ? StagedFile.temporaryFolder() : Storage.path(workFolder);
    return new StagedFile(folder(folder), LocalStorage::publish);
  }

  private static Path folder(Path path) throws IOException {
    return Files.isDirectory(path) ? path : Files.createDirectories(path);
  }

  private static long publish(Path complete, String location, boolean replace) throws IOException {
    Path target = Storage.path(location).toAbsolutePath();
    Path parent = folder(target.resolveSibling(""));
    // Without this, a power cut could leave the final name on a file that has no content.
    try (FileChannel channel = FileChannel.open(complete, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
    long version = Files.getLastModifiedTime(complete).toMillis();
    if (!replace && link(complete, target)) {
      return version;
    }
    if (replace ? Files.isDirectory(target) : Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new FileAlreadyExistsException(location);
    }
    try {
      Files.move(complete, target, ATOMIC_MOVE);
      return version;
    } catch (AtomicMoveNotSupportedException otherDevice) {
      try (StagedFile beside = new StagedFile(parent, LocalStorage::publish)) {
        Files.copy(complete, beside.output());
        return beside.publish(location, replace);
      }
    }
  }

  /** Unlike renaming, linking never takes a name that another writer has taken just now. */
  private static boolean link(Path file, Path name) {
    try {
      Files.createLink(name, file);
      return true;
    } catch (IOException | UnsupportedOperationException takenOrNoLinksHere) {
      return false;
    }
  }

  @Override
  public void delete(Collection<String> locations) throws IOException {
    for (String location : locations) {
      Files.deleteIfExists(Storage.path(location));
    }
  }
}
