package io.speechbeam.transforms.fuzz;

import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.AvroFiles;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.records.Messages;
import io.speechbeam.transforms.records.RandomFrames;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** Small readable inputs of every kind, from which the mutation test and the fuzzers start. */
public final class Seeds {
  private static final List<String> NAMES = List.of("a.ulaw", "día/" + "long".repeat(30) + ".amr");
  private static final byte[] CONTENT = new byte[300];

  private Seeds() {}

  /** Writes the seeds of the target {@code arguments[0]} to the folder {@code arguments[1]}. */
  public static void main(String[] arguments) throws IOException {
    List<byte[]> seeds = arguments[0].equals("avro") ? avro() : bundles();
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(Path.of(arguments[1], "seed-" + i), seeds.get(i));
    }
  }

  static List<byte[]> avro() throws IOException {
    List<FrameChunk> chunks = Chunker.split("call", RandomFrames.ofEveryCodec(1, 2), 2);
    List<byte[]> seeds = new ArrayList<>();
    seeds.add(Messages.CHUNKS.encode(chunks.get(3)));
    seeds.add(AvroFiles.write(RandomFrames.ofEveryCodec(2, 1), "avro-parameters"));
    for (String codec : List.of("null", "deflate", "snappy", "bzip2", "xz", "zstandard")) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (var writer = new DataFileWriter<>(new SpecificDatumWriter<>(FrameChunk.class))) {
        writer.setCodec(CodecFactory.fromString(codec)).setSyncInterval(1000);
        writer.create(FrameChunk.getClassSchema(), bytes, new byte[16]);
        for (FrameChunk chunk : chunks) {
          writer.append(chunk);
        }
      }
      seeds.add(bytes.toByteArray());
    }
    return seeds;
  }

  static List<byte[]> bundles() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String extension : BundleFuzzer.EXTENSIONS) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      bytes.write(seeds.size());
      if (extension.equals(".zip")) {
        pack(new ZipArchiveOutputStream(bytes), NAMES.stream().map(Seeds::zipEntry).toList());
      } else {
        OutputStream stream = extension.equals(".tar") ? bytes : new GZIPOutputStream(bytes);
        TarArchiveOutputStream tar = new TarArchiveOutputStream(stream, "UTF-8");
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
        pack(tar, NAMES.stream().map(Seeds::tarEntry).toList());
      }
      seeds.add(bytes.toByteArray());
    }
    return seeds;
  }

  private static ZipArchiveEntry zipEntry(String name) {
    ZipArchiveEntry entry = new ZipArchiveEntry(name);
    entry.setTime(0);
    return entry;
  }

  private static TarArchiveEntry tarEntry(String name) {
    TarArchiveEntry entry = new TarArchiveEntry(name);
    entry.setModTime(0);
    entry.setSize(CONTENT.length);
    return entry;
  }

  private static <E extends ArchiveEntry> void pack(ArchiveOutputStream<E> bundle, List<E> entries)
      throws IOException {
    try (bundle) {
      for (E entry : entries) {
        bundle.putArchiveEntry(entry);
        bundle.write(CONTENT);
        bundle.closeArchiveEntry();
      }
    }
  }
}
