package io.speechbeam.transforms.internal.storage;

import io.speechbeam.codec.format.FormatException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.io.fs.EmptyMatchTreatment;
import org.apache.beam.sdk.io.fs.MatchResult;
import org.apache.beam.sdk.io.fs.ResourceId;
import org.apache.beam.sdk.util.MimeTypes;
import org.jspecify.annotations.Nullable;

/**
 * An object store behind Beam's file systems, where an upload appears whole or not at all.
 *
 * <p>Whatever the connector throws leaves as a {@link FileSystemException} that names the location.
 * Callers take an {@code EOFException} for a truncated file and an unchecked exception for a fault
 * in one input, so neither may pass. A subclass replaces the protected steps for one store.
 */
public class BeamStorage implements Storage {
  private static final Map<String, BeamStorage> BY_SCHEME = new ConcurrentHashMap<>();
  private static final Pattern WILDCARD = Pattern.compile("[\\[\\]*?{}\\\\]");

  /** A call to the store. */
  @FunctionalInterface
  protected interface Request<T> {
    /** Makes the call and returns its result. */
    T send() throws IOException;
  }

  /** Makes the storage that serves any of Beam's file systems. */
  public BeamStorage() {}

  /** Has this process use a subclass for a scheme. */
  public static void register(String scheme, BeamStorage storage) {
    BY_SCHEME.put(scheme, storage);
  }

  static BeamStorage serving(String location) {
    String scheme = location.substring(0, location.indexOf(':')).toLowerCase(Locale.ROOT);
    return BY_SCHEME.getOrDefault(scheme, new BeamStorage());
  }

  @Override
  public final String absolute(String location) {
    return location;
  }

  @Override
  public final @Nullable StoredFile stat(String location) throws IOException {
    int nameStart = location.lastIndexOf('/') + 1;
    if (nameStart == location.length() || nameStart == location.indexOf("://") + 3) {
      return null;
    }
    return send(location, () -> lookUp(location, nameStart)).stream().findFirst().orElse(null);
  }

  @Override
  public final List<StoredFile> list(String folder, Predicate<String> wanted) throws IOException {
    return send(folder, () -> listBelow(Storage.child(folder, "")));
  }

  @Override
  public final SeekableByteChannel open(String location) throws IOException {
    return send(
        location,
        () -> {
          try {
            return new ObjectChannel(this, location, download(location));
          } catch (FileNotFoundException e) {
            throw new FormatException(location, "cannot be read: no such object");
          }
        });
  }

  @Override
  public final StagedFile stage(String workFolder) throws IOException {
    return new StagedFile(
        Path.of(System.getProperty("java.io.tmpdir")),
        (complete, location, replace) -> send(location, () -> upload(complete, location, replace)));
  }

  @Override
  public final void delete(Collection<String> locations) throws IOException {
    if (!locations.isEmpty()) {
      send(locations.iterator().next(), () -> remove(locations));
    }
  }

  /** Returns the object of this name, if there is one; its own name starts at {@code nameStart}. */
  protected List<StoredFile> lookUp(String location, int nameStart) throws IOException {
    String pattern = WILDCARD.matcher(location).find() ? cover(location) : location;
    return match(pattern, nameStart, location::equals);
  }

  /** Returns the objects below a folder, which ends with a slash. */
  protected List<StoredFile> listBelow(String folder) throws IOException {
    return match(cover(folder), folder.length(), location -> location.startsWith(folder));
  }

  /** Opens an object, or throws {@link FileNotFoundException}. */
  protected SeekableByteChannel download(String location) throws IOException {
    return (SeekableByteChannel) FileSystems.open(resource(location));
  }

  /**
   * Stores a local file as an object, and returns its size.
   *
   * @param replace false to keep other content that has the name, if the store can tell
   */
  protected long upload(Path complete, String location, boolean replace) throws IOException {
    // Closing commits the object, so a channel whose writing failed must stay open.
    WritableByteChannel channel = FileSystems.create(resource(location), MimeTypes.BINARY);
    long size = Files.copy(complete, Channels.newOutputStream(channel));
    channel.close();
    return size;
  }

  /** Deletes objects, and returns how many were named. */
  protected int remove(Collection<String> locations) throws IOException {
    // Object stores ignore what is gone; Beam's own check for that would read names as patterns.
    FileSystems.delete(locations.stream().map(BeamStorage::resource).toList());
    return locations.size();
  }

  /** Returns what went wrong, in one line. */
  protected String describe(Exception failure) {
    Throwable deepest = failure;
    while (deepest.getCause() != null) {
      deepest = deepest.getCause();
    }
    String message = deepest.getMessage();
    return message == null ? deepest.toString() : message.lines().findFirst().orElse("");
  }

  final <T> T send(String location, Request<T> request) throws IOException {
    try {
      return request.send();
    } catch (FormatException | FileSystemException worded) {
      throw worded;
    } catch (IOException | RuntimeException e) {
      throw (IOException) new FileSystemException(location, null, describe(e)).initCause(e);
    }
  }

  /** Beam cannot escape a wildcard, so this pattern ends before the first. */
  private static String cover(String prefix) {
    return WILDCARD.split(prefix, -1)[0] + "**";
  }

  private static List<StoredFile> match(String pattern, int nameStart, Predicate<String> wanted)
      throws IOException {
    List<StoredFile> files = new ArrayList<>();
    for (MatchResult.Metadata file :
        FileSystems.match(pattern, EmptyMatchTreatment.ALLOW).metadata()) {
      String location = file.resourceId().toString();
      if (wanted.test(location) && !location.endsWith("/")) {
        String name = location.substring(nameStart);
        files.add(
            new StoredFile(location, name, file.sizeBytes(), file.lastModifiedMillis(), null));
      }
    }
    return files;
  }

  private static ResourceId resource(String location) {
    return FileSystems.matchNewResource(location, false);
  }
}
