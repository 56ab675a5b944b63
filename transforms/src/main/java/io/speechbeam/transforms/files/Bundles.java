package io.speechbeam.transforms.files;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.transforms.files.Member.Packing;
import io.speechbeam.transforms.internal.Indexes;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.SafeNames;
import io.speechbeam.transforms.storage.Storage;
import io.speechbeam.transforms.storage.internal.ReadWindow;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Lists a zip or tar file as a folder. Nothing is unpacked to disk. */
final class Bundles {
  /** Speech shrinks by a factor of 2 or so, and digital silence by 1,000. */
  private static final int MAX_EXPANSION = 200;

  /** A bundle may always expand to this many bytes. */
  private static final long FREE_EXPANSION = 1L << 30;

  private static final int MAX_MEMBERS = 2_000_000;
  private static final List<String> SUFFIXES = List.of(".zip", ".tar", ".tar.gz", ".tgz");

  private final SourceFile bundle;
  private final String prefix;
  private final List<SourceFile> members = new ArrayList<>();
  private final Set<String> paths = new HashSet<>();
  private long expanded;
  private @Nullable IOException storageFault;

  private Bundles(SourceFile bundle, String prefix) {
    this.bundle = bundle;
    this.prefix = prefix;
  }

  /** Returns the suffix that makes this the name of a bundle, or null. */
  static @Nullable String suffix(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return SUFFIXES.stream().filter(lower::endsWith).findFirst().orElse(null);
  }

  /**
   * Returns a bundle's files with {@code prefix} before their names. If the bundle is damaged it
   * follows them, as a file that fails. A tar file has no index of its own, so one is kept.
   */
  static List<SourceFile> list(SourceFile bundle, String prefix, Indexes indexes)
      throws IOException {
    String key = String.join("\n", bundle.location(), bundle.fingerprint(), bundle.name(), prefix);
    try {
      List<SourceFile> members =
          (".zip".equals(suffix(bundle.location())) ? Indexes.NONE : indexes)
              .get(key, SourceFile.class, () -> read(bundle, prefix));
      // A stored index knows nothing of this run's order of INPUTs.
      return members.stream()
          .map(
              file ->
                  bundle.with(file.name(), file.size(), file.member(), file.problem().orElse(null)))
          .toList();
    } catch (FormatException unreadable) {
      return List.of(bundle.with(bundle.name(), bundle.size(), null, unreadable.reason()));
    }
  }

  private static List<SourceFile> read(SourceFile bundle, String prefix) throws IOException {
    Bundles listing = new Bundles(bundle, prefix);
    String problem;
    try {
      problem = listing.readIndex();
    } catch (FormatException e) {
      problem = e.reason();
      listing.members.clear();
    } catch (IOException | RuntimeException e) {
      String reason = e instanceof IOException fault ? Faults.reason(fault) : e.getMessage();
      problem = "a damaged bundle, after " + listing.members.size() + " files: " + reason;
    }
    // Decompressors wrap a fault of the storage, or even take it for the end of the data.
    if (listing.storageFault != null) {
      throw listing.storageFault;
    }
    if (problem != null) {
      listing.members.add(bundle.with(bundle.name(), bundle.size(), null, problem));
    }
    return listing.members;
  }

  private @Nullable String readIndex() throws IOException {
    SeekableByteChannel file;
    try {
      file = Storage.of(bundle.location()).open(bundle.location());
    } catch (IOException e) {
      storageFault = e;
      throw e;
    }
    try (SeekableByteChannel channel =
        new ReadWindow(file, 0, Long.MAX_VALUE) {
          @Override
          protected IOException fault(IOException e) {
            storageFault = e;
            return e;
          }
        }) {
      Input input = Input.of(bundle.location(), channel);
      String magic = new String(input.peek(2), StandardCharsets.ISO_8859_1);
      if (".zip".equals(suffix(bundle.location()))) {
        listZip(channel.position(0));
      } else if (magic.equals("\u001f\u008b")) {
        try (InputStream tar = new GZIPInputStream(input.asStream(), 1 << 16)) {
          listTar(tar, Packing.GZIPPED_TAR);
          // The checksum comes last, after the tar file's padding.
          tar.skip(MAX_EXPANSION * bundle.size());
        }
      } else {
        listTar(input.asStream(), Packing.STORED);
      }
    }
    return members.isEmpty() ? "a bundle without files" : null;
  }

  private void listZip(SeekableByteChannel channel) throws IOException {
    // Names without the UTF-8 flag are code page 437 by the specification, but often UTF-8.
    Charset legacy = Charset.forName("IBM437");
    try (ZipFile zip = ZipFile.builder().setSeekableByteChannel(channel).setCharset(legacy).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntriesInPhysicalOrder())) {
        if (entry.isDirectory()) {
          continue;
        }
        String utf8 = new String(entry.getRawName(), StandardCharsets.UTF_8);
        String path = utf8.indexOf('\uFFFD') < 0 ? utf8 : entry.getName();
        Member member = new Member();
        member.packing = entry.getMethod() == ZipEntry.STORED ? Packing.STORED : Packing.DEFLATED;
        member.offset = entry.getDataOffset();
        member.length = entry.getCompressedSize();
        member.crc = entry.getCrc();
        add(path, entry.getSize(), member, problem(entry));
      }
    }
  }

  private static @Nullable String problem(ZipArchiveEntry entry) {
    if (entry.isUnixSymlink()) {
      return "a link in a bundle is not followed";
    } else if (entry.getGeneralPurposeBit().usesEncryption()) {
      return "encrypted; unpack the bundle first";
    } else if (entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED) {
      return "packed with zip method " + entry.getMethod() + "; unpack the bundle first";
    }
    return null;
  }

  private void listTar(InputStream stream, Packing packing) throws IOException {
    // A tar file does not say how its names are encoded, so they are taken as bytes.
    TarArchiveInputStream tar = new TarArchiveInputStream(stream, "ISO-8859-1");
    for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
      if (!entry.isCheckSumOK()) {
        throw new IOException("a header's checksum is wrong at byte " + tar.getBytesRead());
      }
      if (entry.isDirectory()) {
        continue;
      }
      boolean link = entry.isSymbolicLink() || entry.isLink();
      boolean special = entry.isSparse() || entry.isFIFO() || entry.isCharacterDevice();
      String problem =
          link ? "a link in a bundle is not followed" : special ? "not a regular file" : null;
      Member member = new Member();
      member.packing = packing;
      member.offset = tar.getBytesRead();
      member.length = entry.getSize();
      add(SafeNames.decode(entry.getName()), entry.getSize(), member, problem);
    }
  }

  private String unique(String path) {
    String unique = path;
    for (int copy = 2; !paths.add(unique); copy = Math.max(copy + 1, members.size() + 1)) {
      unique = path + "~" + copy;
    }
    return unique;
  }

  private void add(String path, long size, Member member, @Nullable String problem)
      throws FormatException {
    long allowed = Math.max(FREE_EXPANSION, MAX_EXPANSION * bundle.size());
    if (size < 0 || size > allowed - expanded) {
      throw new FormatException(
          bundle.location(),
          "expands to over 1 GiB and " + MAX_EXPANSION + " times its size; unpack it first");
    }
    if (members.size() == MAX_MEMBERS) {
      throw new FormatException(bundle.location(), "has over " + MAX_MEMBERS + " files");
    }
    expanded += size;
    member.path = unique(path);
    member.position = members.size();
    members.add(bundle.with(prefix + SafeNames.path(path), size, member, problem));
  }
}
