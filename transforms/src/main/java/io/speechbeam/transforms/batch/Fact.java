package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.files.OutputFolder;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.internal.FieldCoder;
import io.speechbeam.transforms.storage.StoredFile;
import java.util.Objects;
import org.apache.avro.reflect.Nullable;
import org.apache.beam.sdk.values.KV;

/** One thing that is known about a name before anything is converted. */
final class Fact {
  static final FieldCoder<Fact> CODER = new FieldCoder<>(Fact.class);

  /**
   * Families are grouped in this many buckets, since a runner spends more on a key than on a value.
   */
  private static final int BUCKETS = 4096;

  enum Kind {
    /** A file wants outputs; {@link Fact#file} has it. */
    INPUT,
    /** An Avro {@link Fact#file} has the {@link Fact#span} of a stream. */
    SPAN,
    /**
     * An input has been read as an Avro file, or is about to be processed; {@link Fact#row} is its.
     */
    READ,
    /** The manifest has a {@link Fact#row}. */
    EARLIER,
    /** The output folder has a {@link Fact#listed} file. */
    PRESENT,
    /** The {@link Fact#listed} name is an input's, or may be wanted in another family. */
    RESERVED,
    /** The {@link Fact#listed} name is an earlier output of another family. */
    OUTPUT
  }

  Kind kind = Kind.INPUT;
  String family = "";
  @Nullable private SourceFile file;
  @Nullable private AvroStreamIndex.Span span;
  @Nullable private FileOutcome row;
  private String name = "";
  private long size;
  private long modified;
  private long version;

  private Fact() {}

  private Fact(Kind kind, String stem) {
    this.kind = kind;
    this.family = SourceFile.familyOf(stem);
  }

  static Fact input(SourceFile file) {
    Fact fact = new Fact(Kind.INPUT, file.stem());
    fact.file = file;
    return fact;
  }

  static Fact span(SourceFile file, AvroStreamIndex.Span span) {
    Fact fact = new Fact(Kind.SPAN, OutputFolder.stemOf(span.stream));
    fact.file = file;
    fact.span = span;
    return fact;
  }

  static Fact of(Kind kind, FileOutcome row) {
    Fact fact =
        new Fact(
            kind, row.isStream() ? OutputFolder.stemOf(row.name) : SourceFile.stemOf(row.name));
    fact.row = row;
    return fact;
  }

  static Fact present(StoredFile listed) {
    Fact fact = named(Kind.PRESENT, listed.name(), SourceFile.stemOf(listed.name()));
    fact.size = listed.size();
    fact.modified = listed.modified();
    fact.version = listed.version();
    return fact;
  }

  /** Returns a fact about a name in the output folder, for the family of {@code stem}. */
  static Fact named(Kind kind, String name, String stem) {
    Fact fact = new Fact(kind, stem);
    fact.name = name;
    return fact;
  }

  SourceFile file() {
    return Objects.requireNonNull(file);
  }

  AvroStreamIndex.Span span() {
    return Objects.requireNonNull(span);
  }

  FileOutcome row() {
    return Objects.requireNonNull(row);
  }

  StoredFile listed() {
    return new StoredFile("", name, size, modified, null, version);
  }

  KV<String, Fact> keyed() {
    return KV.of(Integer.toString(Math.floorMod(family.hashCode(), BUCKETS)), this);
  }
}
