package io.speechbeam.transforms.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.codec.format.FormatException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.io.fs.CreateOptions;
import org.apache.beam.sdk.io.fs.EmptyMatchTreatment;
import org.apache.beam.sdk.io.fs.MatchResult;
import org.apache.beam.sdk.io.fs.ResourceId;
import org.apache.beam.sdk.util.MimeTypes;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * An object store behind Beam's file systems, where an upload appears whole or not at all.
 *
 * <p>Whatever the connector throws leaves as a {@link FileSystemException} that names the location.
 * Callers take an {@code EOFException} for a truncated file and an unchecked exception for a fault
 * in one input, so neither may pass. A subclass replaces the protected steps for one store.
 */
public non-sealed class ObjectStore implements Storage {
  private static final Map<String, ObjectStore> BY_SCHEME = new ConcurrentHashMap<>();
  private static final Pattern WILDCARD = Pattern.compile("[\\[\\]*?{}\\\\]");

  /** A listing is split into ranges of names once it has given this many. */
  private static final int FILES_BEFORE_SPLITTING = 1000;

  private static final String DIGITS = "0123456789";
  private static final String ALPHABET = DIGITS + "AGMSYabcdefghijklmnopqrstuvwxyz";

  /**
   * A page of a listing, in the order of the names' bytes.
   *
   * @param next what asks for the following page, or null after the last
   */
  public record Page(List<StoredFile> files, @Nullable String next) {}

  /** A call to the store. */
  @FunctionalInterface
  protected interface Request<T> {
    /** Makes the call and returns its result. */
    T send() throws IOException;
  }

  /** Makes the storage that serves any of Beam's file systems. */
  public ObjectStore() {}

  /** Has this process use a subclass for a scheme. */
  public static void register(String scheme, ObjectStore storage) {
    BY_SCHEME.put(scheme, storage);
  }

  static ObjectStore serving(String location) {
    String scheme = location.substring(0, location.indexOf(':')).toLowerCase(Locale.ROOT);
    return BY_SCHEME.computeIfAbsent(
        scheme,
        unknown -> {
          if (unknown.equals("gs")) {
            LoggerFactory.getLogger(ObjectStore.class)
                .warn(
                    "gs:// goes through Beam's file system alone, which may cut a listing short; add speechbeam-pipelines with the classifier gcs");
          }
          return new ObjectStore();
        });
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
  public final boolean walk(Slice slice, Predicate<String> wanted, Visitor visitor)
      throws IOException {
    String token = "";
    while (token != null) {
      Page page = nextPage(slice, token);
      for (StoredFile file : page.files()) {
        // The store has kept to the range already, unless it is an emulator that knows no ranges.
        if (!slice.to().isEmpty() && !precedes(file.name(), slice.to())) {
          return true;
        } else if (!precedes(file.name(), slice.from()) && !visitor.visit(file)) {
          return false;
        }
      }
      token = page.next();
    }
    return true;
  }

  @Override
  public final List<Slice> split(Slice slice, Predicate<String> wanted, Visitor visitor)
      throws IOException {
    List<StoredFile> files = new ArrayList<>();
    String token = "";
    while (token != null && files.size() < FILES_BEFORE_SPLITTING) {
      Page page = nextPage(slice, token);
      files.addAll(page.files());
      token = page.next();
    }
    List<Slice> rest =
        token == null
            ? List.of()
            : ranges(slice, files.get(0).name(), files.remove(files.size() - 1).name());
    for (StoredFile file : files) {
      visitor.visit(file);
    }
    return rest;
  }

  /**
   * Cuts the names from {@code last} on into ranges, guessing that they go on as they began. After
   * {@code call-0000} to {@code call-0999} it cuts at {@code call-1}, {@code call-2} and so on, at
   * the later values of every digit further left, and at the later first letters.
   */
  private static List<Slice> ranges(Slice slice, String first, String last) {
    int varying =
        Math.min(Arrays.mismatch(first.toCharArray(), last.toCharArray()), last.length() - 1);
    List<Slice> ranges = new ArrayList<>();
    String from = last;
    for (int at = varying; at >= slice.prefix().length(); at--) {
      char here = last.charAt(at);
      boolean free = at == varying || at == slice.prefix().length();
      String values = free ? ALPHABET : DIGITS.indexOf(here) >= 0 ? DIGITS : "";
      for (int i = 0; i < values.length(); i++) {
        char later = values.charAt(i);
        if (later > here) {
          String cut = last.substring(0, at) + later;
          ranges.add(new Slice(slice.folder(), slice.prefix(), from, cut));
          from = cut;
        }
      }
    }
    ranges.add(new Slice(slice.folder(), slice.prefix(), from, ""));
    return ranges;
  }

  private Page nextPage(Slice slice, String token) throws IOException {
    return send(slice.folder(), () -> page(slice, token));
  }

  private static boolean precedes(String name, String other) {
    return Arrays.compareUnsigned(name.getBytes(UTF_8), other.getBytes(UTF_8)) < 0;
  }

  @Override
  public final SeekableByteChannel open(String location) throws IOException {
    return send(
        location,
        () -> {
          try {
            return new ObjectChannel(this, location, download(location));
          } catch (FileNotFoundException e) {
            throw Faults.unreadable(location, "no such object");
          }
        });
  }

  @Override
  public final StagedFile stage(String workFolder) throws IOException {
    return new StagedFile(
        StagedFile.temporaryFolder(),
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

  /** Returns a page of a slice's objects: the first for an empty token. */
  protected Page page(Slice slice, String token) throws IOException {
    String start = slice.folder() + slice.prefix();
    return new Page(
        match(cover(start), slice.folder().length(), name -> name.startsWith(start)), null);
  }

  /** Opens an object, or throws {@link FileNotFoundException}. */
  protected SeekableByteChannel download(String location) throws IOException {
    return (SeekableByteChannel) FileSystems.open(resource(location));
  }

  /**
   * Stores a local file as an object, and returns its {@link StoredFile#version}.
   *
   * @param replace false to keep what has the name, and throw {@link FileAlreadyExistsException}
   */
  protected long upload(Path complete, String location, boolean replace) throws IOException {
    if (!replace && stat(location) != null) {
      throw new FileAlreadyExistsException(location);
    }
    CreateOptions options =
        CreateOptions.StandardCreateOptions.builder()
            .setMimeType(MimeTypes.BINARY)
            .setExpectFileToNotExist(!replace)
            .build();
    // Closing commits the object, so a channel whose writing failed must stay open.
    WritableByteChannel channel = FileSystems.create(resource(location), options);
    Files.copy(complete, Channels.newOutputStream(channel));
    channel.close();
    StoredFile stored = stat(location);
    return stored == null ? 0 : stored.version();
  }

  /** Deletes objects, and returns how many were named. */
  protected int remove(Collection<String> locations) throws IOException {
    // Object stores ignore what is gone; Beam's own check for that would read names as patterns.
    FileSystems.delete(locations.stream().map(ObjectStore::resource).toList());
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
