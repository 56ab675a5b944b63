package io.speechbeam.transforms.internal.storage;

import io.speechbeam.codec.format.FormatException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.io.fs.EmptyMatchTreatment;
import org.apache.beam.sdk.io.fs.MatchResult;
import org.apache.beam.sdk.io.fs.MoveOptions.StandardMoveOptions;
import org.apache.beam.sdk.io.fs.ResourceId;
import org.apache.beam.sdk.util.MimeTypes;
import org.jspecify.annotations.Nullable;

/** An object store behind Beam's file systems, where an upload appears whole or not at all. */
final class BeamStorage implements Storage {
  @Override
  public String absolute(String location) {
    return location;
  }

  @Override
  public @Nullable StoredFile stat(String location) throws IOException {
    String folder = location.substring(0, location.lastIndexOf('/') + 1);
    return below(folder, location).stream()
        .filter(file -> file.location().equals(location))
        .findFirst()
        .orElse(null);
  }

  @Override
  public List<StoredFile> list(String folder, Predicate<String> wanted) throws IOException {
    String prefix = Storage.child(folder, "");
    return below(prefix, prefix);
  }

  /** Beam has no literal listing, so this matches up to the first wildcard and then filters. */
  private static List<StoredFile> below(String folder, String prefix) throws IOException {
    String pattern = prefix.split("[\\[\\]*?{}\\\\]", -1)[0] + "**";
    List<StoredFile> files = new ArrayList<>();
    for (MatchResult.Metadata file :
        FileSystems.match(pattern, EmptyMatchTreatment.ALLOW).metadata()) {
      String location = file.resourceId().toString();
      if (location.startsWith(prefix) && !location.endsWith("/")) {
        String name = location.substring(folder.length());
        files.add(
            new StoredFile(location, name, file.sizeBytes(), file.lastModifiedMillis(), null));
      }
    }
    return files;
  }

  @Override
  public SeekableByteChannel open(String location) throws IOException {
    try {
      return (SeekableByteChannel) FileSystems.open(resource(location));
    } catch (FileNotFoundException e) {
      throw new FormatException(location, "cannot be read: no such object");
    }
  }

  @Override
  public StagedFile stage(String workFolder) throws IOException {
    return new StagedFile(Path.of(System.getProperty("java.io.tmpdir")), BeamStorage::upload);
  }

  private static void upload(Path complete, String location, boolean replace) throws IOException {
    // Closing commits the object, so a channel whose writing failed must stay open.
    WritableByteChannel channel = FileSystems.create(resource(location), MimeTypes.BINARY);
    Files.copy(complete, Channels.newOutputStream(channel));
    channel.close();
  }

  @Override
  public void delete(Collection<String> locations) throws IOException {
    FileSystems.delete(
        locations.stream().map(BeamStorage::resource).toList(),
        StandardMoveOptions.IGNORE_MISSING_FILES);
  }

  private static ResourceId resource(String location) {
    return FileSystems.matchNewResource(location, false);
  }
}
