package io.speechbeam.transforms.internal.storage;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** This machine's file system. */
public final class LocalStorage implements Storage {
  LocalStorage() {}

  /** Returns the path of a local location. */
  public static Path path(String location) {
    return location.startsWith("file:/") ? Path.of(URI.create(location)) : Path.of(location);
  }

  /** A name that is not valid in the system's encoding survives only as a URI. */
  private static String location(Path path) {
    String text = path.toString();
    return text.indexOf('\uFFFD') < 0 ? text : path.toUri().toString();
  }

  /** Resolves links in the part that exists, so that one file has one location. */
  @Override
  public String absolute(String location) throws IOException {
    Path path = path(location).toAbsolutePath();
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
    Path path = path(location);
    if (!Files.exists(path) || Files.isDirectory(path)) {
      return null;
    }
    String name = String.valueOf(path.getFileName());
    return entry(path, name, Files.readAttributes(path, BasicFileAttributes.class));
  }

  @Override
  public List<StoredFile> list(String folder, Predicate<String> wanted) throws IOException {
    Path root = path(folder);
    List<StoredFile> files = new ArrayList<>();
    if (!Files.isDirectory(root)) {
      return files;
    }
    Files.walkFileTree(
        root,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes attributes) {
            boolean enter = path.equals(root) || wanted.test(name(path));
            return enter ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
          }

          @Override
          public FileVisitResult visitFile(Path path, BasicFileAttributes attributes) {
            files.add(entry(path, name(path), attributes));
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path path, IOException e) throws IOException {
            if (path.equals(root)) {
              throw e;
            }
            // A link back to a folder above leads only to files that are listed anyway.
            if (!(e instanceof FileSystemLoopException)) {
              files.add(new StoredFile(location(path), name(path), 0, 0, Faults.reason(e)));
            }
            return FileVisitResult.CONTINUE;
          }

          private String name(Path path) {
            return root.relativize(path)
                .toString()
                .replace(root.getFileSystem().getSeparator(), "/");
          }
        });
    return files;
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
      return new ReadWindow(FileChannel.open(path(location)), 0, Long.MAX_VALUE) {
        @Override
        protected IOException fault(IOException e) {
          return Thread.currentThread().isInterrupted() ? e : unreadable(location, e);
        }
      };
    } catch (IOException e) {
      throw unreadable(location, e);
    }
  }

  @Override
  public Input read(String location) throws IOException {
    Path path = path(location);
    if (Files.isDirectory(path)) {
      throw new FormatException(location, "a folder, not a file");
    }
    boolean pipe = Files.exists(path) && !Files.isRegularFile(path);
    return pipe ? Input.of(path) : Storage.super.read(location);
  }

  private static FormatException unreadable(String location, IOException cause) {
    return new FormatException(location, "cannot be read: " + Faults.reason(cause));
  }

  @Override
  public StagedFile stage(String workFolder) throws IOException {
    return new StagedFile(folder(path(workFolder)), LocalStorage::publish);
  }

  private static Path folder(Path path) throws IOException {
    return Files.isDirectory(path) ? path : Files.createDirectories(path);
  }

  private static void publish(Path complete, String location, boolean replace) throws IOException {
    Path target = path(location).toAbsolutePath();
    Path parent = folder(target.resolveSibling(""));
    if (replace ? Files.isDirectory(target) : Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new FileAlreadyExistsException(location);
    }
    // Without this, a power cut could leave the final name on a file that has no content.
    try (FileChannel channel = FileChannel.open(complete, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
    try {
      Files.move(complete, target, ATOMIC_MOVE);
    } catch (AtomicMoveNotSupportedException otherDevice) {
      try (StagedFile beside = new StagedFile(parent, LocalStorage::publish)) {
        Files.copy(complete, beside.output());
        beside.publish(location, replace);
      }
    }
  }

  @Override
  public void delete(Collection<String> locations) throws IOException {
    for (String location : locations) {
      Files.deleteIfExists(path(location));
    }
  }
}
