package io.speechbeam.transforms.stream;

import static io.speechbeam.transforms.stream.StreamResult.CHUNKS;
import static io.speechbeam.transforms.stream.StreamResult.DEAD_LETTERS;

import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.MalformedRecordException;
import io.speechbeam.transforms.records.Messages;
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

  private DecodeChunks() {}

  /** Returns the transform. */
  public static DecodeChunks create() {
    return new DecodeChunks();
  }

  @Override
  public StreamResult expand(PCollection<KV<String, byte[]>> messages) {
    return StreamResult.of(
        messages.apply(
            "Decode",
            ParDo.of(new DecodeFn()).withOutputTags(CHUNKS, TupleTagList.of(DEAD_LETTERS))));
  }

  private static final class DecodeFn extends DoFn<KV<String, byte[]>, FrameChunk> {
    private static final long serialVersionUID = 1;

    @ProcessElement
    public void process(@Element KV<String, byte[]> message, MultiOutputReceiver out) {
      FrameChunk chunk;
      try {
        chunk = Messages.CHUNKS.decode(message.getValue());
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
