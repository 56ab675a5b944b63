package io.speechbeam.transforms.files;

import io.speechbeam.transforms.internal.storage.StoredFile;
import java.io.Serializable;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An input of a job: a file, or a member of a bundle. A {@link SourceOpener} reads it. */
public final class SourceFile implements Serializable {
  private static final long serialVersionUID = 1;

  private static final Set<String> SIDECAR_EXTENSIONS =
      Set.of(
          "txt",
          "md",
          "rtf",
          "pdf",
          "doc",
          "docx",
          "xls",
          "xlsx",
          "csv",
          "tsv",
          "json",
          "jsonl",
          "xml",
          "yaml",
          "yml",
          "html",
          "htm",
          "log",
          "ini",
          "cfg",
          "conf",
          "db",
          "nfo",
          "cue",
          "m3u",
          "lst",
          "list",
          "lab",
          "phn",
          "wrd",
          "trs",
          "textgrid",
          "srt",
          "vtt",
          "md5",
          "sha1",
          "sha256",
          "sfv",
          "crc",
          "jpg",
          "jpeg",
          "png",
          "gif",
          "lnk",
          "url");

  private static final Set<String> SIDECAR_NAMES =
      Set.of("readme", "license", "licence", "copying", "md5sums", "sha256sums", "_success");

  private final String container;
  private final String name;
  private final long size;
  private final long modified;
  private final @Nullable Member member;
  private final @Nullable String problem;

  SourceFile(StoredFile file, String name) {
    this(file, name, file.size(), null, file.problem());
  }

  SourceFile(
      StoredFile container,
      String name,
      long size,
      @Nullable Member member,
      @Nullable String problem) {
    this.container = container.location();
    this.name = name;
    this.size = size;
    this.modified = container.modified();
    this.member = member;
    this.problem = problem;
  }

  /** Returns what identifies it: an absolute path or URI, and for a member {@code BUNDLE!/PATH}. */
  public String location() {
    return member == null ? container : container + "!/" + member.path();
  }

  /** Returns its path below the folder that was named, with slashes. It never leads upwards. */
  public String name() {
    return name;
  }

  /** Returns the {@link #name} without its extension, and without {@code .gz} after that. */
  public String stem() {
    String inner = innerName();
    int dot = inner.lastIndexOf('.');
    return dot > inner.lastIndexOf('/') + 1 ? inner.substring(0, dot) : inner;
  }

  /** Returns the extension that {@link #stem} drops, in lower case and without the dot. */
  public String extension() {
    String inner = innerName();
    return inner.substring(Math.min(stem().length() + 1, inner.length())).toLowerCase(Locale.ROOT);
  }

  /** Returns its length in bytes. */
  public long size() {
    return size;
  }

  /** Returns a text that changes when its length or its modification time does. */
  public String fingerprint() {
    return size + "@" + modified;
  }

  /** Returns whether it, or a folder above it, is hidden. Jobs skip these. */
  public boolean isHidden() {
    return name.startsWith(".") || name.contains("/.") || ("/" + name).contains("/__MACOSX/");
  }

  /** Returns whether its name suggests something other than audio, so that it is no failure. */
  public boolean isSidecar() {
    String fileName = name.substring(name.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    return SIDECAR_EXTENSIONS.contains(extension()) || SIDECAR_NAMES.contains(fileName);
  }

  /** Returns an estimate of its duration in samples, from its size and extension. */
  public long estimatedSamples() {
    return switch (extension()) {
      case "amr", "3gp", "3ga", "efr", "gsm", "avro" -> 5 * size;
      case "hr", "hr-rfc5993" -> 11 * size;
      case "alaw", "ulaw", "al", "ul", "au", "pcap", "pcapng" -> size;
      default -> size / 2;
    };
  }

  /** Returns whether it is cheapest to read after those that were listed before it. */
  public boolean isSequential() {
    return member != null && member.packing() == Member.Packing.GZIPPED_TAR;
  }

  /** Returns the location of the file or bundle that holds it. */
  public String container() {
    return container;
  }

  @Nullable Member member() {
    return member;
  }

  @Nullable String problem() {
    return problem;
  }

  private String innerName() {
    boolean gzipped = name.regionMatches(true, name.length() - 3, ".gz", 0, 3);
    boolean more = name.length() - 3 > name.lastIndexOf('/') + 1;
    return gzipped && more ? name.substring(0, name.length() - 3) : name;
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof SourceFile other
        && location().equals(other.location())
        && name.equals(other.name)
        && fingerprint().equals(other.fingerprint());
  }

  @Override
  public int hashCode() {
    return location().hashCode();
  }

  @Override
  public String toString() {
    return location();
  }
}
