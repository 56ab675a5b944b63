package io.speechbeam.transforms.records;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.internal.ChunkSorter;
import io.speechbeam.transforms.records.internal.OrderedFrames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One Avro file as streams of frames. */
final class AvroStreams {
  /** Five seconds: small enough to lose to damage, large enough to hide a record's overhead. */
  private static final int FRAMES_PER_CHUNK = 250;

  private AvroStreams() {}

  /** Reads the whole file, and returns its streams in the order of their ids. */
  static List<AudioStream> open(Input input) throws IOException {
    ChunkSorter sorter = sort(input);
    List<String> ids = sorter.streamIds();
    if (ids.isEmpty()) {
      List<String> damage = input.warnings().list();
      if (!damage.isEmpty()) {
        throw input.refusal("no record can be read: " + damage.get(0));
      }
      return AudioStream.only(Codec.PCM, "no records", frame -> false);
    }
    List<AudioStream> streams = new ArrayList<>();
    for (String id : ids) {
      String label = "stream '" + Fields.shortened(id) + "'";
      streams.add(
          new AudioStream(
              ids.size() == 1 ? "" : id,
              sorter.firstCodec(id),
              label,
              () ->
                  new OrderedFrames(
                      sorter.take(id), note -> input.warnings().note(label + " " + note))));
    }
    return streams;
  }

  static FrameWriter create(Output output, String streamName, boolean parameters)
      throws IOException {
    ChunkWriter file = parameters ? ChunkWriter.ofParameters(output) : ChunkWriter.of(output);
    Chunker chunker = new Chunker(streamName, FRAMES_PER_CHUNK);
    return new FrameWriter() {
      @Override
      public void write(Frame frame) throws IOException {
        FrameChunk full = chunker.add(frame);
        if (full != null) {
          file.write(full);
        }
      }

      @Override
      public void finish() throws IOException {
        file.write(chunker.finish());
        file.finish();
      }
    };
  }

  private static ChunkSorter sort(Input input) throws IOException {
    ChunkReader reader = ChunkReader.open(input);
    ChunkSorter sorter = new ChunkSorter();
    input.closeWith(sorter);
    for (FrameChunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
      sorter.add(chunk);
    }
    return sorter;
  }
}
