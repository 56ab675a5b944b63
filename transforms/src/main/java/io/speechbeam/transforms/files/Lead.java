package io.speechbeam.transforms.files;

import io.speechbeam.transforms.internal.FieldCoder;
import io.speechbeam.transforms.internal.Indexes;
import io.speechbeam.transforms.storage.SafeNames;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.Storage.Slice;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Objects;
import org.apache.avro.reflect.Nullable;
import org.apache.beam.sdk.util.SerializableUtils;
import org.apache.commons.io.function.IOConsumer;

/**
 * A piece of a search that any worker can finish: a file that may be a bundle, or a slice to list.
 */
final class Lead {
  static final FieldCoder<Lead> CODER = new FieldCoder<>(Lead.class);

  /** Why the search has failed. */
  @Nullable private String fault;

  @Nullable private SourceFile file;

  /** Whether the file was named itself. Such a bundle stands for a folder, not for a subfolder. */
  private boolean named;

  /** A serialized {@link Listing}. There are few of them, so their size does not matter. */
  @Nullable private byte[] listing;

  /**
   * A slice of a tree, less what earlier INPUTs have found.
   *
   * @param rank the place of the tree among the INPUTs
   */
  record Listing(
      Tree tree, Slice slice, long rank, ArrayList<Tree> earlierTrees, HashSet<String> earlierFiles)
      implements Serializable {

    Listing of(Slice part) {
      return new Listing(tree, part, rank, earlierTrees, earlierFiles);
    }

    /** Hands on a file of the tree, unless it has been found before. */
    void offer(StoredFile file, IOConsumer<Lead> leads) throws IOException {
      String location = file.location();
      if (!earlierFiles.contains(location)
          && earlierTrees.stream().noneMatch(other -> other.has(location))) {
        String name = Storage.isRemote(location) ? SafeNames.path(file.name()) : file.name();
        leads.accept(Lead.to(new SourceFile(file, name, rank), false));
      }
    }
  }

  private Lead() {}

  static Lead to(SourceFile file, boolean named) {
    Lead lead = new Lead();
    lead.file = file;
    lead.named = named;
    return lead;
  }

  static Lead to(Listing listing) {
    Lead lead = new Lead();
    lead.listing = SerializableUtils.serializeToByteArray(listing);
    return lead;
  }

  static Lead toFault(String fault) {
    Lead lead = new Lead();
    lead.fault = fault;
    return lead;
  }

  /** Gives the files that this leads to. */
  void follow(Indexes indexes, IOConsumer<SourceFile> found) throws IOException {
    if (fault != null) {
      throw new IOException(fault);
    } else if (listing != null) {
      Listing part = (Listing) SerializableUtils.deserializeFromByteArray(listing, "a listing");
      part.tree()
          .walk(part.slice(), entry -> part.offer(entry, lead -> lead.follow(indexes, found)));
      return;
    }
    SourceFile one = Objects.requireNonNull(file);
    String suffix = Bundles.suffix(one.name());
    if (suffix == null || one.problem().isPresent() || one.isHidden()) {
      found.accept(one);
      return;
    }
    String folder =
        named ? "" : one.name().substring(0, one.name().length() - suffix.length()) + "/";
    for (SourceFile member : Bundles.list(one, folder, indexes)) {
      found.accept(member);
    }
  }
}
