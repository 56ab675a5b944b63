package io.speechbeam.transforms.batch;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameCounts;
import io.speechbeam.codec.Transcoder;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Conversion;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Target;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.ChunkReader;
import io.speechbeam.transforms.records.ChunkWriter;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.records.Chunks;
import io.speechbeam.transforms.storage.Digests;
import io.speechbeam.transforms.storage.StagedFile;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Shares a long recording among workers. After a homing frame every codec in the chain is in its
 * home state, so the ranges between such frames can be converted apart and give the same bits.
 */
record HomingCuts(Converter converter) {
  /** Cuts closer together than five seconds gain nothing. */
  private static final int MIN_FRAMES = 250;

  private static final int FRAMES_PER_CHUNK = 250;

  /** Sends a task on in ranges of about equal length. Returns false if it has no cut. */
  boolean cut(Decision task) throws IOException {
    TranscodeSpec spec = converter.spec();
    if (spec.scores() || spec.target().codec() == null) {
      return false;
    }
    Decision draft = Decision.CODER.copy(task);
    NavigableSet<Long> ends = new TreeSet<>();
    draft.row.attempt(() -> ends.addAll(findEnds(draft)));
    if (ends.size() < 2) {
      return false;
    }
    for (long end : ends) {
      Parcel range = new Parcel(Parcel.Kind.RANGE, task.output, "");
      range.tasks.add(draft);
      range.first = Objects.requireNonNullElse(ends.lower(end), 0L);
      range.end = end;
      converter.worker().send(end + " " + task.output, range);
    }
    return true;
  }

  /** Reads the frames and decodes none, and puts what that tells into the task's row. */
  private Set<Long> findEnds(Decision task) throws IOException {
    TreeSet<Long> cuts = new TreeSet<>();
    FrameCounts counts = new FrameCounts();
    try (Input input = converter.worker().opener.open(task.source())) {
      List<AudioStream> streams = converter.streamsOf(input, task.row);
      AudioStream stream = streams.get(0);
      if (streams.size() > 1
          || !stream.id().isEmpty()
          || stream.channels() > 1
          || task.row.from.equals("ffmpeg")) {
        return Set.of();
      }
      Transcoder chain = newChain();
      FrameReader reader = stream.read();
      Frame[] pair = {new Frame(), new Frame()};
      for (long next = 1; reader.read(pair[(int) (next & 1)]); next++) {
        Frame frame = pair[(int) (next & 1)];
        if (frame.codec().isWideband()) {
          return Set.of(); // The chain's choice of rate outlasts a homing frame.
        }
        counts.add(frame);
        if (next - (cuts.isEmpty() ? 0 : cuts.last()) >= MIN_FRAMES
            && chain.isHomeAfter(pair[(int) (~next & 1)], frame)) {
          cuts.add(next);
        }
      }
      if (stream.storedRate() != Codec.SAMPLE_RATE || stream.hasMixedDifferentChannels()) {
        return Set.of(); // Only a whole conversion makes the remarks that these deserve.
      }
      task.row.warn(input.warnings());
    }
    task.row.outputs.add(new StreamOutput());
    task.row.outputs.get(0).setRead(counts, 1);
    Set<Long> ends = new HashSet<>(Set.of(counts.frames()));
    for (int range = 1; range < task.maxRanges; range++) {
      Long cut = cuts.ceiling(counts.frames() * range / task.maxRanges);
      if (cut != null && cut + MIN_FRAMES <= counts.frames()) {
        ends.add(cut);
      }
    }
    return ends;
  }

  private Transcoder newChain() {
    Target target = converter.spec().target();
    return new Transcoder(Objects.requireNonNull(target.codec()), target.settings());
  }

  /** Transcodes a range into a work file. Only its name goes on to the next step. */
  void convert(Parcel given) throws IOException {
    Parcel range = Parcel.CODER.copy(given);
    String work = converter.worker().run.workFolder();
    range.text = work + "/" + Digests.brief(range.output) + "-" + range.first + ".avro";
    try (StagedFile file = Storage.of(work).stage(work).meantFor(range.text)) {
      range.tasks.get(0).row.attempt(() -> transcode(range, ChunkWriter.of(file.output())));
      file.publish(range.text, true);
    }
    converter.worker().send(range.output, range);
  }

  private void transcode(Parcel range, ChunkWriter writer) throws IOException {
    Decision task = range.tasks.get(0);
    Transcoder chain = newChain();
    chain.reset(range.first);
    Chunker chunker = new Chunker("range", FRAMES_PER_CHUNK, range.first);
    try (Input input = converter.worker().opener.open(task.source())) {
      AudioStream stream = converter.streamsOf(input, task.row).get(0);
      FrameReader before = stream.read();
      FrameReader within = converter.worker().watched(stream.withOpener(() -> before), task).read();
      Frame frame = new Frame();
      for (long number = 0; number < range.end; number++) {
        if (!(number < range.first ? before : within).read(frame)) {
          throw input.refusal("it became shorter while it was being transcoded");
        } else if (number >= range.first) {
          FrameChunk full = chunker.add(chain.process(frame));
          task.row.outputs.get(0).homingResets += chain.wasHomed() ? 1 : 0;
          if (full != null) {
            writer.write(full);
          }
        }
      }
    }
    writer.write(chunker.finish());
    writer.finish();
  }

  /** Writes a recording's output from its converted ranges. */
  void join(List<Parcel> ranges) throws IOException {
    ranges.sort(Comparator.comparingLong(range -> range.first));
    List<Decision> all = ranges.stream().map(range -> range.tasks.get(0)).toList();
    Decision task =
        Decision.CODER.copy(
            all.stream().filter(one -> !one.row.isConverted()).findFirst().orElse(all.get(0)));
    task.told = all.stream().mapToLong(one -> one.told).sum();
    if (!task.row.isConverted()) {
      converter.worker().finish(task);
      return;
    }
    converter.make(
        task,
        drafts -> {
          Conversion conversion =
              new Conversion(
                  converter.spec().copyingTarget(), drafts.start(task.output).output(), task.stem);
          for (Parcel range : ranges) {
            append(range, conversion);
          }
          conversion.finish();
          StreamOutput result = task.row.outputs.get(0);
          result.stream = task.stem;
          result.homingResets =
              all.stream().mapToLong(one -> one.row.outputs.get(0).homingResets).sum();
          result.setWritten(conversion.framesWritten());
          task.row.warn(conversion.notes());
        });
  }

  private static void append(Parcel range, Conversion conversion) throws IOException {
    Frame frame = new Frame();
    try (Input input = Storage.input(range.text)) {
      ChunkReader reader = ChunkReader.open(input);
      for (FrameChunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
        for (int i = 0; i < chunk.getFrames().size(); i++) {
          conversion.write(Chunks.read(chunk, i, frame));
        }
      }
    }
    if (conversion.framesRead().frames() != range.end) {
      throw new IOException(range.text + ": this work file is incomplete");
    }
  }
}
