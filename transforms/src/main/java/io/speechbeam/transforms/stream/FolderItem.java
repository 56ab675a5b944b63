package io.speechbeam.transforms.stream;

import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Messages;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a watched folder gives, on its one output: a chunk, or a complaint about a file. */
final class FolderItem implements Serializable {
  private static final long serialVersionUID = 1;

  final byte[] message;
  final @Nullable Rejection rejection;
  final String file;
  final String detail;

  FolderItem(FrameChunk chunk) {
    this.message = Messages.CHUNKS.encode(chunk);
    this.rejection = null;
    this.file = "";
    this.detail = "";
  }

  FolderItem(Rejection rejection, String file, String detail) {
    this.message = new byte[0];
    this.rejection = rejection;
    this.file = file;
    this.detail = detail;
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof FolderItem other
        && Arrays.equals(message, other.message)
        && rejection == other.rejection
        && file.equals(other.file)
        && detail.equals(other.detail);
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(message), file, detail);
  }
}
