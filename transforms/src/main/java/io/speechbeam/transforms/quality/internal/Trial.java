package io.speechbeam.transforms.quality.internal;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.channel.Channel;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.quality.Experiment;
import io.speechbeam.transforms.quality.ExternalMeasure;
import io.speechbeam.transforms.quality.ScoreRow;
import io.speechbeam.transforms.quality.Scores;
import io.speechbeam.transforms.quality.internal.Degraded.Clean;
import io.speechbeam.transforms.quality.internal.signal.Levelled;
import io.speechbeam.transforms.quality.internal.signal.Resources;
import io.speechbeam.transforms.quality.internal.signal.Signal;
import io.speechbeam.transforms.quality.internal.signal.Span;
import io.speechbeam.transforms.quality.internal.signal.Speech;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One stream of one input on its way through a {@link Protocol}. */
public final class Trial {
  /** So many conditions run in step and share one analysis of the reference. */
  private static final int IN_STEP = 16;

  /** Fewer run in step if their audio would pass this many samples: 256 MB of temporary files. */
  private static final long STORED_SAMPLES = 1 << 27;

  private final Protocol protocol;
  private final String file;
  private final String stream;
  private final Speech input;
  private final List<String> readWarnings;

  /** Takes a stream that has been read, with the warnings that this gave. */
  public Trial(Protocol protocol, String file, String stream, Speech input, List<String> warnings) {
    this.protocol = protocol;
    this.file = file;
    this.stream = stream;
    this.input = input;
    this.readWarnings = List.copyOf(warnings);
  }

  /** Returns a row for each of the protocol's own conditions, in their order. */
  public List<ScoreRow> run() throws IOException {
    Map<String, ScoreRow> rows = new HashMap<>();
    for (int rate : new int[] {Codec.SAMPLE_RATE, Codec.WIDE_SAMPLE_RATE}) {
      List<Condition> conditions =
          protocol.conditions().stream().filter(each -> each.sampleRate() == rate).toList();
      if (!conditions.isEmpty()) {
        run(conditions, rate).forEach(row -> rows.put(row.score().getCondition(), row));
      }
    }
    return protocol.conditions().stream().map(each -> rows.get(each.name())).toList();
  }

  /** Returns the row of an outside condition, from the input's partner if it has one. */
  public ScoreRow run(String condition, @Nullable SourceFile partner) throws IOException {
    if (partner == null) {
      Assessment none = new Assessment(Scores.notScorable(Experiment.NO_PARTNER), Map.of());
      return row(condition, none, input.narrow(), input.narrow(), List.of());
    }
    try (Resources resources = new Resources()) {
      List<String> warnings = new ArrayList<>();
      AlignedPair pair = align(partner, warnings, resources);
      Assessment assessment = pair.assess(protocol.moreColumns());
      if (assessment.scores().isScorable()) {
        warnings.addAll(pair.warnings());
      }
      warnings.replaceAll(warning -> condition + ": " + warning);
      return row(condition, assessment, pair.original(), pair.degraded().fullBand(), warnings);
    } catch (FormatException e) {
      String reason = String.valueOf(e.getMessage());
      return new ScoreRow(ScoreRecords.failed(file, stream, condition, reason), Map.of());
    }
  }

  /** Returns the signal that goes into the conditions of a rate, and that they are scored by. */
  public Clean clean(int rate, Resources resources) throws IOException {
    Signal signal = input.at(rate, resources);
    return Clean.of(protocol.level() == null ? signal : Levelled.of(signal, protocol.level()));
  }

  /** Returns the first samples of what a condition makes of this stream, the same every time. */
  public Degraded degrade(Clean clean, long length, Condition condition, Resources resources)
      throws IOException {
    Channel channel = condition.open(protocol.seed(), ScoreRecords.recording(file, stream), clean);
    return Degraded.of(clean.signal(), length, condition, channel, resources);
  }

  /** Reads and aligns what became of this stream elsewhere, and adds the warnings of reading. */
  public AlignedPair align(SourceFile partner, List<String> warnings, Resources resources)
      throws IOException {
    try (SourceOpener opener = new SourceOpener()) {
      Speech heard =
          opener.read(
              partner,
              bytes -> {
                SpeechFile copy =
                    new SpeechFile(bytes, protocol.reading(), input.wide() != null, resources);
                List<String> ids = copy.streamIds();
                int index = ids.size() == 1 && stream.isEmpty() ? 0 : ids.indexOf(stream);
                if (index < 0) {
                  throw bytes.refusal("its streams are not those of the input");
                }
                Speech speech = copy.read(index, resources);
                warnings.addAll(copy.warnings());
                return speech;
              });
      return AlignedPair.of(input, heard, null, resources);
    }
  }

  private List<ScoreRow> run(List<Condition> conditions, int rate) throws IOException {
    try (Resources resources = new Resources()) {
      Clean clean = clean(rate, resources);
      Speech reference = Speech.of(clean.signal(), 1, resources);
      if (input.wide() == null) {
        reference = new Speech(reference.narrow(), null, 1); // It has no upper band to measure.
      }
      List<String> warnings = new ArrayList<>();
      if (clean.signal() instanceof Levelled levelled) {
        keep(rate == Codec.SAMPLE_RATE ? "reference" : "reference-wb", levelled);
        noteClipping("levelling", levelled.clippedSamples(), warnings);
      }
      int inStep = (int) Math.max(1, Math.min(IN_STEP, STORED_SAMPLES / (1 + clean.length())));
      List<ScoreRow> rows = new ArrayList<>();
      for (int first = 0; first < conditions.size(); first += inStep) {
        int end = Math.min(conditions.size(), first + inStep);
        rows.addAll(runInStep(conditions.subList(first, end), clean, reference, warnings));
      }
      return rows;
    }
  }

  private List<ScoreRow> runInStep(
      List<Condition> conditions, Clean clean, Speech reference, List<String> shared)
      throws IOException {
    try (Resources resources = new Resources()) {
      List<Degraded> outputs = new ArrayList<>();
      for (Condition condition : conditions) {
        outputs.add(degrade(clean, clean.length(), condition, resources));
      }
      List<Speech> heard = outputs.stream().map(Degraded::speech).toList();
      List<String> columns = protocol.moreColumns();
      Span whole = new Span(0, reference.narrow().length());
      List<Assessment> assessments = Assessment.of(reference, whole, heard, columns);
      List<ScoreRow> rows = new ArrayList<>();
      for (int i = 0; i < conditions.size(); i++) {
        String name = conditions.get(i).name();
        Degraded.Tally tally = outputs.get(i).tally();
        List<String> warnings = new ArrayList<>(shared);
        noteClipping(name, tally.clipped(), warnings);
        keep(name, heard.get(i).fullBand());
        ScoreRow row =
            row(name, assessments.get(i), clean.signal(), heard.get(i).fullBand(), warnings);
        if (assessments.get(i).scores().isScorable()) {
          tally.report(row.score());
          double change = 20 * StrictMath.log10(heard.get(i).gain());
          row.score().setP56ActiveLevelDbov(clean.levelDbov() + change);
          if (columns.contains(ScoreRow.BIT_ERRORS) && tally.kbps() > 0) {
            row.more().put(ScoreRow.BIT_ERRORS, tally.flipped());
          }
        }
        rows.add(row);
      }
      return rows;
    }
  }

  /** Makes a row, and runs the external measures for it. */
  private ScoreRow row(
      String condition, Assessment assessment, Signal original, Signal heard, List<String> more)
      throws IOException {
    QualityScore score =
        ScoreRecords.of(file, stream, condition, input.narrow().length(), assessment.scores());
    score.setWarnings(new ArrayList<>(readWarnings));
    score.getWarnings().addAll(more);
    for (ExternalMeasure measure : protocol.measures()) {
      if (assessment.scores().isScorable()) {
        // Each program gets files of its own, since one may change or delete them.
        try (Resources resources = new Resources()) {
          double value = new ScorerProcess(original, heard, resources).run(measure);
          assessment.more().put(measure.name(), value);
        } catch (ScorerProcess.NoScoreException e) {
          score.getWarnings().add(measure.name() + " has no value: " + e.getMessage());
        }
      }
    }
    return new ScoreRow(score, assessment.more());
  }

  private void keep(String condition, Signal audio) throws IOException {
    if (protocol.audioFolder() != null) {
      KeptAudio.write(protocol.audioFolder(), condition, file, stream, audio);
    }
  }

  private static void noteClipping(String cause, long samples, List<String> warnings) {
    if (samples > 0) {
      warnings.add(cause + " clipped " + samples + " samples");
    }
  }
}
