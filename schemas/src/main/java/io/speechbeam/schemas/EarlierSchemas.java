package io.speechbeam.schemas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.apache.avro.Schema;
import org.apache.avro.message.SchemaStore;

/**
 * The schemas of earlier releases that differ from today's. A message names its schema only by a
 * fingerprint, so reading an old one takes the old schema. The build gives these to the generated
 * classes' {@code fromByteBuffer} and {@code getDecoder}.
 */
public final class EarlierSchemas {
  /** {@link FrameChunk} in release 0.1.0, which had no modes of AMR-WB. */
  public static final Schema FIRST_CHUNK = parse("FrameChunk-0.1.0.avsc");

  private static final Schema FIRST_PARAMETERS = parse("FrameParameters-0.1.0.avsc");

  private EarlierSchemas() {}

  static SchemaStore store() {
    SchemaStore.Cache store = new SchemaStore.Cache();
    store.addSchema(FIRST_CHUNK);
    store.addSchema(FIRST_PARAMETERS);
    return store;
  }

  private static Schema parse(String resource) {
    try (InputStream text = EarlierSchemas.class.getResourceAsStream(resource)) {
      return new Schema.Parser().parse(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
