package io.speechbeam.transforms.batch;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.Transcoder;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Target;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.ChunkWriter;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.StagedFile;
import java.io.IOException;
import java.util.Objects;
import org.apache.beam.sdk.util.SerializableUtils;
import org.apache.beam.sdk.values.KV;

/** Transcodes one part of a recording into a work file. Only its range goes on to the next step. */
final class TranscodePartFn extends WorkerFn<Part, KV<String, Part>> {
  private static final long serialVersionUID = 1;
  private static final int FRAMES_PER_CHUNK = 250;

  TranscodePartFn(TranscodeSpec spec) {
    super(spec);
  }

  @ProcessElement
  public void process(@Element Part part, OutputReceiver<KV<String, Part>> out) throws IOException {
    FileOutcome draft = SerializableUtils.clone(part.draft());
    long[] resets = new long[1];
    Worker.attempt(draft, false, () -> resets[0] = transcode(part, draft));
    out.output(
        KV.of(draft.input, new Part(part.task(), draft, part.first(), part.end(), resets[0])));
  }

  private long transcode(Part part, FileOutcome draft) throws IOException {
    Target target = spec.target();
    Transcoder chain = new Transcoder(Objects.requireNonNull(target.codec()), target.settings());
    chain.reset(part.first());
    long resets = 0;
    try (Input input = worker().open(part.task().source());
        StagedFile file = spec.storage().stage(spec.workFolder())) {
      FrameReader reader = worker().recording(input, draft).streams().get(0).read();
      FrameReader watched = worker().watched(reader, draft.input);
      Frame frame = new Frame();
      try {
        ChunkWriter writer = ChunkWriter.of(file.output());
        Chunker chunker = new Chunker("part", FRAMES_PER_CHUNK, part.first());
        for (long number = 0; number < part.end(); number++) {
          if (!(number < part.first() ? reader : watched).read(frame)) {
            throw input.refusal("it became shorter while it was being transcoded");
          }
          if (number >= part.first()) {
            FrameChunk full = chunker.add(chain.process(frame));
            resets += chain.wasHomed() ? 1 : 0;
            if (full != null) {
              writer.write(full);
            }
          }
        }
        writer.write(chunker.finish());
        writer.finish();
        file.publish(part.location(spec), true);
      } catch (IOException e) {
        throw file.hasFailed() ? Faults.unwritable(part.location(spec), e) : e;
      }
    }
    return resets;
  }
}
