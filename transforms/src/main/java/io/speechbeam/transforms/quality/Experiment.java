package io.speechbeam.transforms.quality;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.schemas.QualityScore;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.quality.internal.AlignedPair;
import io.speechbeam.transforms.quality.internal.Assessment;
import io.speechbeam.transforms.quality.internal.Degraded;
import io.speechbeam.transforms.quality.internal.Protocol;
import io.speechbeam.transforms.quality.internal.ScoreRecords;
import io.speechbeam.transforms.quality.internal.SpeechFile;
import io.speechbeam.transforms.quality.internal.Trial;
import io.speechbeam.transforms.quality.internal.signal.Resources;
import io.speechbeam.transforms.quality.internal.signal.Speech;
import io.speechbeam.transforms.storage.Digests;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a study does to each recording, and the work of doing it. Immutable, and needs no pipeline.
 *
 * <p>Besides the {@link Condition}s that it runs, an experiment may have <i>outside</i> conditions:
 * audio that another codec or a real network made of the same inputs. An input's file under such a
 * condition is its <i>partner</i>.
 *
 * <p>Methods that take settings throw {@link IllegalArgumentException} with a line for the user.
 */
public final class Experiment implements Serializable {
  private static final long serialVersionUID = 1;

  /** The reason of an outside condition's row if the input has no partner there. */
  public static final String NO_PARTNER = "there is no degraded file of this name";

  private static final List<String> RESERVED_COLUMNS =
      List.of(
          "group",
          ScoreRow.ACTIVE_ESTOI,
          ScoreRow.ACTIVE_WEIGHTED_SNR,
          ScoreRow.UPPER_BAND,
          ScoreRow.BIT_ERRORS);

  private final Protocol protocol;

  private Experiment(Protocol protocol) {
    this.protocol = protocol;
  }

  /** Returns an experiment with at least one condition of either kind, and seed 1. */
  public static Experiment of(List<Condition> conditions, List<String> outside) {
    Set<String> taken = new HashSet<>(conditions.stream().map(Condition::name).toList());
    outside.forEach(name -> requireNew("condition", taken, name, name));
    return new Experiment(
        new Protocol(conditions, outside, 1, null, ReadOptions.defaults(), List.of(), null));
  }

  /** Returns this experiment with another seed for noise, erasures and bit errors. */
  public Experiment withSeed(long seed) {
    return with(seed, level(), protocol.reading(), protocol.measures(), protocol.audioFolder());
  }

  /** Returns this experiment with inputs scaled to -60 to 0 dBov, except for outside conditions. */
  public Experiment withLevel(double dbov) {
    return with(seed(), dbov, protocol.reading(), protocol.measures(), protocol.audioFolder());
  }

  /** Returns this experiment with these options for reading inputs and partners. */
  public Experiment withReadOptions(ReadOptions options) {
    if (options.channel() == ReadOptions.KEEP) {
      throw new IllegalArgumentException("channels cannot be scored together; mix or split them");
    }
    return with(seed(), level(), options, protocol.measures(), protocol.audioFolder());
  }

  /** Returns this experiment with a column for each of these. A failure costs one cell. */
  public Experiment withMeasures(List<ExternalMeasure> measures) {
    Set<String> taken = new HashSet<>(RESERVED_COLUMNS);
    QualityScore.getClassSchema().getFields().forEach(field -> taken.add(field.name()));
    for (ExternalMeasure measure : measures) {
      // As a field of an Avro record, a name has an underscore for each dot and hyphen.
      requireNew("column", taken, measure.name().replaceAll("\\W", "_"), measure.name());
    }
    return with(seed(), level(), protocol.reading(), measures, protocol.audioFolder());
  }

  /**
   * Returns this experiment with the degraded audio written as {@code FOLDER/CONDITION/NAME.wav},
   * aligned with its input. Levelled inputs go to {@code FOLDER/reference}, and for wideband
   * conditions to {@code FOLDER/reference-wb}.
   */
  public Experiment withAudioKeptIn(String folder) {
    return with(seed(), level(), protocol.reading(), protocol.measures(), folder);
  }

  /** Returns the conditions that it runs itself. */
  public List<Condition> conditions() {
    return protocol.conditions();
  }

  /** Returns the names of those conditions, and then of the outside ones. */
  public List<String> conditionNames() {
    return protocol.names();
  }

  /** Returns the names of the numbers in its rows: {@link QualityScore}'s, then the further. */
  public List<String> columns() {
    return Stream.concat(ScoreRecords.MEASURED.stream(), protocol.moreColumns().stream()).toList();
  }

  /** Returns the external measures. */
  public List<ExternalMeasure> measures() {
    return protocol.measures();
  }

  /** Returns the seed. */
  public long seed() {
    return protocol.seed();
  }

  /** Returns the level to which inputs are scaled, or null. */
  public @Nullable Double level() {
    return protocol.level();
  }

  /** Returns a text that changes with anything here that could change a row. */
  public String fingerprint() {
    List<?> settings =
        Arrays.asList(
            conditions().stream().map(Condition::fingerprint).toList(),
            protocol.outside(),
            seed(),
            level(),
            protocol.reading(),
            measures().stream()
                .map(measure -> Map.entry(measure.name(), measure.command()))
                .toList(),
            protocol.audioFolder());
    return Digests.brief(settings.toString());
  }

  /**
   * Returns a row for each stream of a file and each of {@link #conditionNames}, in that order. A
   * file that cannot be read gives failed rows; a transcript or the like gives none.
   *
   * @param partners the input's partners, by the name of their condition
   * @throws IOException for a fault of the storage, which says nothing about the file
   */
  public List<ScoreRow> score(
      SourceFile file, Map<String, SourceFile> partners, SourceOpener opener) throws IOException {
    try {
      return opener.read(file, input -> score(file.name(), input, partners));
    } catch (FormatException e) {
      return file.isSidecar() ? List.of() : fail(file.name(), "", e.reason());
    }
  }

  /** Returns a failed row for each condition. */
  public List<ScoreRow> fail(String file, String stream, String reason) {
    return conditionNames().stream()
        .map(name -> new ScoreRow(ScoreRecords.failed(file, stream, name, reason), Map.of()))
        .toList();
  }

  /** Makes the audio of a scored row again, from the files that gave it. */
  public Excerpt excerpt(QualityScore row, SourceFile file, Map<String, SourceFile> partners)
      throws IOException {
    try (SourceOpener opener = new SourceOpener();
        Resources resources = new Resources()) {
      Speech speech =
          opener.read(
              file,
              input -> {
                SpeechFile audio = open(input, resources);
                int index = audio.streamIds().indexOf(row.getStream());
                if (index < 0) {
                  throw input.refusal("it changed during the study");
                }
                return audio.read(index, resources);
              });
      Trial trial = new Trial(protocol, row.getFile(), row.getStream(), speech, List.of());
      SourceFile partner = partners.get(row.getCondition());
      if (partner != null) {
        AlignedPair pair = trial.align(partner, new ArrayList<>(), resources);
        Speech before = Assessment.cut(speech, List.of(pair.part()));
        return new Excerpt(before, pair.degraded(), pair.part().start());
      }
      Condition condition = conditions().get(conditionNames().indexOf(row.getCondition()));
      Degraded.Clean clean = trial.clean(condition.sampleRate(), resources);
      long length = Math.min(clean.length(), (long) Excerpt.SEARCHED * condition.sampleRate());
      Speech after = trial.degrade(clean, length, condition, resources).speech();
      return new Excerpt(Speech.of(clean.signal(), 1, resources), after, 0);
    }
  }

  private List<ScoreRow> score(String name, Input input, Map<String, SourceFile> partners)
      throws IOException {
    try (Resources resources = new Resources()) {
      SpeechFile file = open(input, resources);
      List<ScoreRow> rows = new ArrayList<>();
      List<String> streams = file.streamIds();
      for (int i = 0; i < streams.size(); i++) {
        try (Resources stores = new Resources()) {
          Speech speech = file.read(i, stores);
          Trial trial = new Trial(protocol, name, streams.get(i), speech, file.warnings());
          rows.addAll(trial.run());
          for (String condition : protocol.outside()) {
            rows.add(trial.run(condition, partners.get(condition)));
          }
        } catch (FormatException e) {
          rows.addAll(fail(name, streams.get(i), e.reason()));
        }
      }
      return rows;
    }
  }

  private SpeechFile open(Input input, Resources resources) throws IOException {
    return new SpeechFile(input, protocol.reading(), protocol.isWide(), resources);
  }

  private Experiment with(
      long seed,
      @Nullable Double level,
      ReadOptions reading,
      List<ExternalMeasure> measures,
      @Nullable String audioFolder) {
    return new Experiment(
        new Protocol(
            conditions(), protocol.outside(), seed, level, reading, measures, audioFolder));
  }

  private static void requireNew(String what, Set<String> taken, String key, String name) {
    if (!taken.add(key)) {
      throw new IllegalArgumentException("there is a " + what + " named " + name + " already");
    }
  }
}
