package io.speechbeam.pipelines.study;

import io.speechbeam.codec.Codec;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.batch.ProcessRecordings;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.quality.Experiment;
import io.speechbeam.transforms.quality.ScoreRow;
import io.speechbeam.transforms.storage.Digests;
import io.speechbeam.transforms.storage.Storage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.jspecify.annotations.Nullable;

/** What a worker does for one {@link Entry}, and how the manifest keeps the rows. */
record Scoring(Experiment experiment, List<String> outside, @Nullable String audioFolder)
    implements ProcessRecordings.Work {
  /** The version of the rows' bytes. It is among the settings, so other bytes are never read. */
  private static final int FORMAT = 1;

  static Scoring of(Study study) {
    return new Scoring(
        study.experiment(), List.copyOf(study.degraded().keySet()), study.audioFolder());
  }

  /** Returns what must be the same for an earlier run's rows to count. */
  String settings() {
    return Digests.brief(FORMAT + " " + Study.VERSION + " " + experiment.fingerprint());
  }

  @Override
  public ProcessRecordings.Result apply(List<SourceFile> files, SourceOpener opener)
      throws IOException {
    List<ScoreRow> rows = new ArrayList<>(score(new Entry(files), opener));
    rows.sort(Comparator.comparing(row -> row.score().getStream()));
    double seconds = rows.stream().mapToDouble(row -> row.score().getSeconds()).sum();
    long samples = Math.round(seconds * Codec.SAMPLE_RATE / experiment.conditionNames().size());
    return new ProcessRecordings.Result(
        encode(rows), samples, rows.stream().allMatch(this::isWhole));
  }

  /** Returns each stream's rows in the conditions' order, and the streams in the order of ids. */
  static List<ScoreRow> decode(byte[] bytes) throws IOException {
    BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, null);
    SpecificDatumReader<QualityScore> reader = new SpecificDatumReader<>(QualityScore.class);
    List<ScoreRow> rows = new ArrayList<>();
    while (!in.isEnd()) {
      QualityScore score = reader.read(null, in);
      Map<String, Double> more = new HashMap<>();
      for (int left = in.readInt(); left > 0; left--) {
        more.put(in.readString(), in.readDouble());
      }
      rows.add(new ScoreRow(score, more));
    }
    return rows;
  }

  private static byte[] encode(List<ScoreRow> rows) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BinaryEncoder out = EncoderFactory.get().directBinaryEncoder(bytes, null);
    SpecificDatumWriter<QualityScore> writer = new SpecificDatumWriter<>(QualityScore.class);
    for (ScoreRow row : rows) {
      writer.write(row.score(), out);
      out.writeInt(row.more().size());
      for (Map.Entry<String, Double> cell : row.more().entrySet()) {
        out.writeString(cell.getKey());
        out.writeDouble(cell.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private List<ScoreRow> score(Entry entry, SourceOpener opener) throws IOException {
    SourceFile input = entry.input();
    if (input == null) {
      return List.of();
    } else if (entry.rival() != null) {
      String why = "--keep-audio would give it the name of " + entry.rival() + "; rename one";
      return experiment.fail(input.name(), "", why);
    } else if (audioFolder != null && input.location().startsWith(Storage.child(audioFolder, ""))) {
      return experiment.fail(input.name(), "", "--keep-audio writes to its folder");
    }
    return experiment.score(input, entry.partners(outside), opener);
  }

  /** A failure is tried again by the next run, and so is an external measure's. */
  private boolean isWhole(ScoreRow row) {
    return switch (row.score().getStatus()) {
      case ScoreRow.FAILED -> false;
      case ScoreRow.SCORED ->
          experiment.measures().stream().allMatch(each -> row.more().containsKey(each.name()));
      default -> true;
    };
  }
}
