package io.speechbeam.transforms.files;

import io.speechbeam.transforms.internal.FieldCoder;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.avro.reflect.Nullable;
import org.apache.beam.sdk.coders.Coder;

/** An input of a job: a file, or a member of a bundle. A {@link SourceOpener} reads it. */
public final class SourceFile implements Serializable {
  /** The order of a listing: by INPUT, then by location, then by place in a zip or tar file. */
  public static final Comparator<SourceFile> ORDER =
      Comparator.<SourceFile>comparingLong(file -> file.rank)
          .thenComparing(SourceFile::container)
          .thenComparingInt(SourceFile::position);

  private static final long serialVersionUID = 1;

  /**
   * What may follow a stem in an output's name: an extension or a channel, the id of a capture's
   * stream, or a copy's number or a digest. Other endings stay, since a million files may differ
   * only in those.
   */
  private static final Pattern ENDING =
      Pattern.compile(
          "\\.\\d?[A-Za-z]{1,6}(\\d{1,3}|16[lb]e|4a)?"
              + "|\\.[0-9a-f]{8}-\\d+-\\d+(-\\d+)?|~\\d{1,4}|~[0-9a-f]{16}");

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

  // The manifest stores these fields by name, so they only ever gain company.
  private String container = "";
  private String name = "";
  private long size;
  private long modified;
  private long version;

  /** The place of the INPUT, or the line of a list, that led to it. */
  private long rank;

  @Nullable private Member member;
  @Nullable private String problem;

  /** For Avro. */
  private SourceFile() {}

  SourceFile(StoredFile file, String name, long rank) {
    this.container = file.location();
    this.name = name;
    this.size = file.size();
    this.modified = file.modified();
    this.version = file.version();
    this.rank = rank;
    this.problem = file.problem();
  }

  /** Returns a stored file as an input, under the name that it was listed with. */
  public static SourceFile of(StoredFile file) {
    return new SourceFile(file, file.name(), 0);
  }

  /** Returns a coder that is much quicker than Java's serialization. */
  public static Coder<SourceFile> coder() {
    return new FieldCoder<>(SourceFile.class);
  }

  /** Returns this file under another name, which must not lead upwards. */
  public SourceFile withName(String other) {
    return with(other, size, member, problem);
  }

  /** Returns something else in the same container. */
  SourceFile with(String name, long size, @Nullable Member member, @Nullable String problem) {
    SourceFile file =
        new SourceFile(
            new StoredFile(container, name, size, modified, problem, version), name, rank);
    file.member = member;
    return file;
  }

  /** Returns what identifies it: an absolute path or URI, and for a member {@code BUNDLE!/PATH}. */
  public String location() {
    return member == null ? container : container + "!/" + member.path;
  }

  /** Returns its path below the folder that was named, with slashes. It never leads upwards. */
  public String name() {
    return name;
  }

  /** Returns the {@link #name} without its extension, and without {@code .gz} after that. */
  public String stem() {
    return stemOf(name);
  }

  /** Returns the {@link #stem} of a file with this name. */
  public static String stemOf(String name) {
    String inner = innerName(name);
    int dot = inner.lastIndexOf('.');
    return dot > inner.lastIndexOf('/') + 1 ? inner.substring(0, dot) : inner;
  }

  /** Returns a text that is equal for files whose outputs' names could clash. */
  public String family() {
    return familyOf(stem());
  }

  /** Returns the {@link #family} of a stem: {@code x} for {@code x.wav~2} and {@code x.ch1}. */
  public static String familyOf(String stem) {
    int start = stem.lastIndexOf('/') + 1;
    int end = stem.length();
    while (true) {
      int mark = Math.max(stem.lastIndexOf('.', end - 1), stem.lastIndexOf('~', end - 1));
      if (mark <= start || !ENDING.matcher(stem).region(mark, end).matches()) {
        return stem.substring(0, end);
      }
      end = mark;
    }
  }

  /** Returns the extension that {@link #stem} drops, in lower case and without the dot. */
  public String extension() {
    String inner = innerName(name);
    return inner.substring(Math.min(stem().length() + 1, inner.length())).toLowerCase(Locale.ROOT);
  }

  /** Returns its length in bytes. */
  public long size() {
    return size;
  }

  /** Returns a text that changes when its length or its {@link StoredFile#version} does. */
  public String fingerprint() {
    return size + "@" + version;
  }

  /** Returns when it, or its zip or tar file, was last modified, in milliseconds since 1970. */
  public long modified() {
    return modified;
  }

  /** Returns how many files come before it in its zip or tar file; if it is in none, the most. */
  public int position() {
    return member == null ? Integer.MAX_VALUE : member.position;
  }

  /** Returns why it cannot be read, where the listing has shown that already. */
  public Optional<String> problem() {
    return Optional.ofNullable(problem);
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
      case "g729" -> 8 * size;
      case "awb" -> 4 * size;
      case "alaw", "ulaw", "al", "ul", "au", "g722", "pcap", "pcapng" -> size;
      default -> size / 2;
    };
  }

  /** Returns whether it is cheapest to read after those that were listed before it. */
  public boolean isSequential() {
    return member != null && member.packing == Member.Packing.GZIPPED_TAR;
  }

  /** Returns the location of the file or bundle that holds it. */
  public String container() {
    return container;
  }

  @Nullable
  Member member() {
    return member;
  }

  private static String innerName(String name) {
    boolean gzipped = name.regionMatches(true, name.length() - 3, ".gz", 0, 3);
    boolean more = name.length() - 3 > name.lastIndexOf('/') + 1;
    return gzipped && more ? name.substring(0, name.length() - 3) : name;
  }

  @Override
  public boolean equals(@org.jspecify.annotations.Nullable Object object) {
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
