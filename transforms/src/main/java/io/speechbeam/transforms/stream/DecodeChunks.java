package io.speechbeam.transforms.stream;

import static io.speechbeam.transforms.stream.StreamResult.CHUNKS;
import static io.speechbeam.transforms.stream.StreamResult.DEAD_LETTERS;

import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.MalformedRecordException;
import io.speechbeam.transforms.records.Messages;
import java.util.Collection;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.TupleTagList;

/**
 * Turns {@link Messages}, such as Kafka values, into chunks. Each comes paired with a text that
 * says where it is from, which goes into its dead letter if it is not a chunk.
 */
public final class DecodeChunks extends PTransform<PCollection<KV<String, byte[]>>, StreamResult> {
  private static final long serialVersionUID = 1;

  /** Writers' schemas, as JSON. */
  private final String[] schemas;

  private DecodeChunks(String... schemas) {
    this.schemas = schemas;
  }

  /** Returns the transform, which knows the messages of every release. */
  public static DecodeChunks create() {
    return new DecodeChunks();
  }

  /**
   * Sets the schemas of producers that have their own; see {@link Messages#withSchemas}.
   *
   * @throws MalformedRecordException if one lacks a field that a chunk needs
   */
  public DecodeChunks withSchemas(Collection<Schema> writers) {
    Messages.CHUNKS.withSchemas(writers);
    return new DecodeChunks(writers.stream().map(Schema::toString).toArray(String[]::new));
  }

  @Override
  public StreamResult expand(PCollection<KV<String, byte[]>> messages) {
    return StreamResult.of(
        messages.apply(
            "Decode",
            ParDo.of(new DecodeFn(schemas)).withOutputTags(CHUNKS, TupleTagList.of(DEAD_LETTERS))));
  }

  static final class DecodeFn extends DoFn<KV<String, byte[]>, FrameChunk> {
    private static final long serialVersionUID = 1;

    private final String[] schemas;
    private transient Messages<FrameChunk> messages;

    DecodeFn(String[] schemas) {
      this.schemas = schemas;
    }

    @Setup
    public void setUp() {
      messages =
          Messages.CHUNKS.withSchemas(
              Stream.of(schemas).map(json -> new Schema.Parser().parse(json)).toList());
    }

    @ProcessElement
    public void process(@Element KV<String, byte[]> message, MultiOutputReceiver out) {
      FrameChunk chunk;
      try {
        chunk = messages.decode(message.getValue());
      } catch (MalformedRecordException e) {
        String detail = String.valueOf(e.getMessage());
        out.get(DEAD_LETTERS)
            .output(Rejection.UNDECODABLE.of(message.getKey(), message.getValue(), detail));
        return;
      }
      out.get(CHUNKS).output(chunk);
    }
  }
}
