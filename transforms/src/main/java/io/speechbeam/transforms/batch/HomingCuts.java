package io.speechbeam.transforms.batch;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameCounts;
import io.speechbeam.codec.Transcoder;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/** Finds where a recording can be cut, by reading its frames and decoding none. */
final class HomingCuts {
  /** Cuts closer together than five seconds gain nothing. */
  private static final int MIN_FRAMES = 250;

  private HomingCuts() {}

  /** Returns parts of about equal length, or none if the file is not one stream with a cut. */
  static List<Part> find(Worker worker, FileTask task, FileOutcome draft) throws IOException {
    Target target = worker.spec.target();
    Codec codec = Objects.requireNonNull(target.codec());
    FrameCounts counts = new FrameCounts();
    NavigableSet<Long> cuts;
    List<String> warnings;
    try (Input input = worker.open(task.source())) {
      List<AudioStream> streams = worker.recording(input, draft).streams();
      if (streams.size() > 1 || !streams.get(0).id().isEmpty()) {
        return List.of();
      }
      cuts = scan(streams.get(0).read(), new Transcoder(codec, target.settings()), counts);
      warnings = input.warnings().list();
    }
    long frames = counts.frames();
    TreeSet<Long> ends = new TreeSet<>(List.of(frames));
    for (int part = 1; part < task.maxParts(); part++) {
      Long cut = cuts.ceiling(frames * part / task.maxParts());
      if (cut != null && cut + MIN_FRAMES <= frames) {
        ends.add(cut);
      }
    }
    if (ends.size() == 1) {
      return List.of();
    }
    StreamOutput read = new StreamOutput();
    read.setRead(counts);
    draft.outputs.add(read);
    draft.warn(warnings);
    List<Part> parts = new ArrayList<>();
    for (long end : ends) {
      parts.add(new Part(task, draft, Objects.requireNonNullElse(ends.lower(end), 0L), end, 0));
    }
    return parts;
  }

  private static NavigableSet<Long> scan(FrameReader reader, Transcoder chain, FrameCounts counts)
      throws IOException {
    TreeSet<Long> cuts = new TreeSet<>();
    Frame[] pair = {new Frame(), new Frame()};
    long lastCut = 0;
    for (long next = 1; reader.read(pair[(int) (next & 1)]); next++) {
      Frame frame = pair[(int) (next & 1)];
      counts.add(frame);
      if (next - lastCut >= MIN_FRAMES && chain.isHomeAfter(pair[(int) (~next & 1)], frame)) {
        cuts.add(next);
        lastCut = next;
      }
    }
    return cuts;
  }
}
