package io.speechbeam.transforms.records;

import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.Formats;
import java.util.List;

/** The formats {@code avro} and {@code avro-parameters}. Avro loads when a file is opened. */
public final class AvroFormats {
  private static final List<Format> AVRO = List.of(new AvroFormat(false), new AvroFormat(true));
  private static final Formats ALL = Formats.builtIn().with(AVRO);

  private AvroFormats() {}

  /** Returns every format: those of the codec module, and these two. */
  public static Formats withBuiltIn() {
    return ALL;
  }

  /** Returns whether a format is one of these two, whose files {@link ChunkReader} can scan. */
  public static boolean isAvro(Format format) {
    return format instanceof AvroFormat;
  }

  /** Returns whether a file that starts with these bytes, four or more, is an Avro file. */
  public static boolean isAvro(byte[] head) {
    return AvroFormat.hasMagic(head);
  }
}
