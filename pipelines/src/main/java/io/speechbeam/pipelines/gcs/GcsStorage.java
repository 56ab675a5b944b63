package io.speechbeam.pipelines.gcs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.api.client.http.InputStreamContent;
import com.google.api.services.storage.Storage;
import com.google.api.services.storage.StorageRequest;
import com.google.api.services.storage.model.Objects;
import com.google.api.services.storage.model.StorageObject;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.ObjectStore;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLConnection;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.apache.beam.sdk.extensions.gcp.options.GcsOptions;
import org.apache.beam.sdk.extensions.gcp.util.Transport;
import org.apache.beam.sdk.extensions.gcp.util.gcsfs.GcsPath;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.util.MimeTypes;
import org.jspecify.annotations.Nullable;

/**
 * {@code gs://} locations. Reads and deletions go through Beam's {@code GcsUtil}. Listings and
 * uploads use the client below it, with its endpoint, credentials and retries, because that reads
 * names as patterns, ends a listing at an empty page, and spends a request, a thread and a
 * full-size buffer on every upload.
 */
final class GcsStorage extends ObjectStore {
  private static final String FIELDS = "name,size,updated,generation";
  private static final int MAX_NAME_BYTES = 1024;
  private static final int CHUNK_UNIT = 256 << 10;
  private static final int DEFAULT_CHUNK = 16 << 20;
  private static final int ATTEMPTS = 6;

  private final PipelineOptions options;
  private @Nullable Storage client;

  GcsStorage(PipelineOptions options) {
    this.options = options;
  }

  private synchronized Storage.Objects objects() {
    if (client == null) {
      client = Transport.newStorageClient(options.as(GcsOptions.class)).build();
    }
    return client.objects();
  }

  @Override
  protected List<StoredFile> lookUp(String location, int nameStart) throws IOException {
    GcsPath path = path(location);
    try {
      StorageObject object =
          fetch(objects().get(path.getBucket(), path.getObject()).setFields(FIELDS));
      return List.of(entry(location, nameStart, object));
    } catch (IOException e) {
      if (GcsFaults.isMissingObject(e)) {
        return List.of();
      }
      throw GcsFaults.isDenied(e) ? Faults.unreadable(location, describe(e)) : e;
    }
  }

  @Override
  protected Page page(Slice slice, String token) throws IOException {
    GcsPath path = path(slice.folder());
    String base = path.getObject();
    Objects page =
        fetch(
            objects()
                .list(path.getBucket())
                .setPrefix(base + slice.prefix())
                .setStartOffset(slice.from().isEmpty() ? null : base + slice.from())
                .setEndOffset(slice.to().isEmpty() ? null : base + slice.to())
                .setPageToken(token.isEmpty() ? null : token)
                .setFields("nextPageToken,items(" + FIELDS + ")"));
    List<StoredFile> files = new ArrayList<>();
    for (StorageObject object :
        page.getItems() == null ? List.<StorageObject>of() : page.getItems()) {
      if (!object.getName().endsWith("/")) {
        String location = slice.folder() + object.getName().substring(base.length());
        files.add(entry(location, slice.folder().length(), object));
      }
    }
    String next = page.getNextPageToken();
    return new Page(files, next == null || next.isEmpty() ? null : next);
  }

  @Override
  protected SeekableByteChannel download(String location) throws IOException {
    GcsPath path = path(location);
    if (path.getObject().isEmpty() || location.endsWith("/")) {
      throw new FormatException(location, "a folder, not a file");
    }
    try {
      return persist(() -> options.as(GcsOptions.class).getGcsUtil().open(path));
    } catch (FileNotFoundException e) {
      throw GcsFaults.isMissingObject(e) ? e : new IOException(e);
    } catch (IOException e) {
      if (GcsFaults.isDenied(e)) {
        throw Faults.unreadable(location, describe(e));
      } else if (String.valueOf(e.getMessage()).contains("GZIP encoded")) {
        throw new FormatException(
            location, "stored with Content-Encoding: gzip; without that it is read as a gzip file");
      }
      throw e;
    }
  }

  @Override
  protected long upload(Path complete, String location, boolean replace) throws IOException {
    GcsPath path = path(location);
    String name = path.getObject();
    if (name.isEmpty() || name.endsWith("/") || name.getBytes(UTF_8).length > MAX_NAME_BYTES) {
      throw new FileSystemException(location, null, Faults.BAD_OBJECT_NAME);
    }
    // The service refuses to make an object whose bytes do not have the checksum given here.
    StorageObject object = new StorageObject().setName(name).setCrc32c(crc32c(complete));
    long size = Files.size(complete);
    StorageObject stored;
    try {
      stored = persist(() -> insert(path, object, complete, replace));
    } catch (IOException e) {
      if (replace && GcsFaults.isDenied(e)) {
        throw new FileSystemException(location, null, Faults.PROTECTED + ": " + describe(e));
      } else if (!GcsFaults.isTaken(e)) {
        throw e;
      }
      // What is there may be this very file, from an attempt whose reply or worker was lost.
      stored = fetch(objects().get(path.getBucket(), name));
      if (!object.getCrc32c().equals(stored.getCrc32c()) || stored.getSize().longValue() != size) {
        throw new FileAlreadyExistsException(location);
      }
    }
    if (!object.getCrc32c().equals(stored.getCrc32c())) {
      delete(List.of(location));
      throw new IOException("the upload arrived with another checksum");
    }
    return entry(location, 0, stored).version();
  }

  private StorageObject insert(GcsPath path, StorageObject object, Path file, boolean replace)
      throws IOException {
    Integer chosen = options.as(GcsOptions.class).getGcsUploadBufferSizeBytes();
    long chunk = Math.min(Files.size(file) + 1, chosen == null ? DEFAULT_CHUNK : chosen);
    String type = URLConnection.guessContentTypeFromName(path.getObject());
    // Given no length, the client keeps each chunk in memory and so can send it again.
    try (InputStream bytes = Files.newInputStream(file)) {
      var content = new InputStreamContent(type == null ? MimeTypes.BINARY : type, bytes);
      Storage.Objects.Insert insert =
          objects().insert(path.getBucket(), object, content).setName(path.getObject());
      insert.setIfGenerationMatch(replace ? null : 0L).setDisableGZipContent(true);
      int units = (int) Math.max(1, (chunk + CHUNK_UNIT - 1) / CHUNK_UNIT);
      insert.getMediaHttpUploader().setChunkSize(units * CHUNK_UNIT);
      return insert.execute();
    }
  }

  @Override
  protected int remove(Collection<String> locations) throws IOException {
    return persist(
        () -> {
          options.as(GcsOptions.class).getGcsUtil().remove(locations);
          return locations.size();
        });
  }

  @Override
  protected String describe(Exception failure) {
    return GcsFaults.describe(failure);
  }

  /**
   * The connector retries until a reply has begun; this starts again after what goes wrong then.
   */
  private static <T> T persist(Request<T> request) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return request.send();
      } catch (IOException e) {
        if (attempt == ATTEMPTS || !GcsFaults.isWorthRepeating(e)) {
          throw e;
        }
      }
    }
  }

  private static <T> T fetch(StorageRequest<T> request) throws IOException {
    return persist(request::execute);
  }

  private static GcsPath path(String location) throws IOException {
    String[] parts = location.substring(location.indexOf("://") + 3).split("/", 2);
    String name = parts.length == 1 ? "" : parts[1];
    if (!parts[0].matches("[a-z0-9][-_a-z0-9.]+[a-z0-9]")) {
      throw new FileSystemException(location, null, "'" + parts[0] + "' is not a bucket's name");
    } else if (name.contains("\n") || name.contains("\r")) {
      throw new FileSystemException(location, null, Faults.BAD_OBJECT_NAME);
    }
    return GcsPath.fromComponents(parts[0], name);
  }

  private static StoredFile entry(String location, int nameStart, StorageObject object) {
    long updated = object.getUpdated() == null ? 0 : object.getUpdated().getValue();
    return new StoredFile(
        location,
        location.substring(nameStart),
        object.getSize() == null ? 0 : object.getSize().longValueExact(),
        updated,
        null,
        object.getGeneration() == null ? updated : object.getGeneration());
  }

  private static String crc32c(Path file) throws IOException {
    CRC32C checksum = new CRC32C();
    try (InputStream bytes = new CheckedInputStream(Files.newInputStream(file), checksum)) {
      bytes.transferTo(OutputStream.nullOutputStream());
    }
    byte[] value = ByteBuffer.allocate(Integer.BYTES).putInt((int) checksum.getValue()).array();
    return Base64.getEncoder().encodeToString(value);
  }
}
