package io.speechbeam.transforms.internal;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.transforms.storage.Digests;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what files hold, where finding that out means reading all of them.
 *
 * @param jobFolder where the indexes are kept, or null to keep none
 * @param writes false to use only those that are there
 */
public record Indexes(@Nullable String jobFolder, boolean writes) implements Serializable {
  /** Keeps none. */
  public static final Indexes NONE = new Indexes(null, false);

  /**
   * Returns the stored index with this key, or else makes one and stores it.
   *
   * @param key changes whenever the index could
   */
  public <T> List<T> get(String key, Class<T> type, IOSupplier<List<T>> maker) throws IOException {
    if (jobFolder == null) {
      return maker.get();
    }
    FieldCoder<T> coder = new FieldCoder<>(type);
    String location = Storage.child(jobFolder, "index/" + Digests.brief(key) + ".avro");
    try {
      return coder.readFile(location);
    } catch (FormatException absentOrDamaged) {
      List<T> index = maker.get();
      if (writes) {
        coder.writeFile(location, Storage.child(jobFolder, "work"), index);
      }
      return index;
    }
  }
}
