package io.speechbeam.transforms.storage;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a listing.
 *
 * @param name its path below the folder that was listed, with slashes
 * @param modified milliseconds since 1970
 * @param problem why it cannot be read, if that is known already
 * @param version changes when the content does: in Cloud Storage the generation, which a lifecycle
 *     rule leaves alone, and elsewhere the modification time
 */
public record StoredFile(
    String location, String name, long size, long modified, @Nullable String problem, long version)
    implements Serializable {

  /** Makes an entry whose version is its modification time. */
  public StoredFile(
      String location, String name, long size, long modified, @Nullable String problem) {
    this(location, name, size, modified, problem, modified);
  }
}
