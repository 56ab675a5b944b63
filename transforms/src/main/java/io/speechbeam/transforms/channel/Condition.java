package io.speechbeam.transforms.channel;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A chain of codecs and lossy links, such as {@code hr+amr:7.40,dtx,loss=3%,burst=2}. Immutable.
 *
 * <p>Stages are joined by {@code +}. A stage is a codec, for AMR with {@code :MODE}, and then any
 * of {@code ,dtx}, {@code ,vad=1|2}, {@code ,loss=P%}, {@code ,burst=N} and {@code ,pattern=FILE}.
 * A mode, a loss or a burst may be a list such as {@code loss=0/1/3%}, which sweeps.
 */
public final class Condition implements Serializable {
  private static final long serialVersionUID = 1;

  private final Stage[] stages;

  /** Opens the file of a {@code pattern=} option. */
  @FunctionalInterface
  public interface PatternFiles {
    /** Returns the file's bytes; the caller closes them. */
    InputStream open(String name) throws IOException;
  }

  Condition(List<Stage> stages) {
    this.stages = stages.toArray(new Stage[0]);
  }

  /**
   * Returns the conditions that a text stands for: one, or every combination of its sweeps.
   * Patterns are local files, which are read now.
   *
   * @throws IllegalArgumentException with a line for the user, if the text or a pattern is wrong
   */
  public static List<Condition> parse(String text) {
    return parse(text, name -> Files.newInputStream(Path.of(name)));
  }

  /** Does what {@link #parse(String)} does, with patterns from any storage. */
  public static List<Condition> parse(String text, PatternFiles patterns) {
    try {
      return ConditionParser.parse(text, patterns);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("condition '" + text + "': " + e.getMessage(), e);
    }
  }

  /** Returns every codec in every mode, without DTX or loss. */
  public static List<Condition> everyCodec() {
    List<Condition> all = new ArrayList<>();
    for (Codec codec : Codec.values()) {
      if (codec == Codec.AMR) {
        for (AmrMode mode : AmrMode.values()) {
          all.addAll(parse(codec.id() + ":" + mode.label()));
        }
      } else if (codec != Codec.PCM) {
        all.addAll(parse(codec.id()));
      }
    }
    return List.copyOf(all);
  }

  /** Returns the standard spelling, which {@link #parse} reads back and which decides equality. */
  public String name() {
    return join(Stage::name);
  }

  /** Returns the name without the rates of loss, which the points of a loss sweep share. */
  public String nameWithoutLoss() {
    return join(stage -> stage.coding() + stage.shape());
  }

  /** Returns the name of the same codecs over links that erase nothing. */
  public String nameWithoutErasures() {
    return join(Stage::coding);
  }

  /** Returns the percentage of frames that some stage erases, in the long run. */
  public double lossPercent() {
    double lost = 0;
    for (Stage stage : stages) {
      lost += (1 - lost) * stage.erasures().rate();
    }
    return 100 * lost;
  }

  /** Returns by how many samples the chain delays the audio. */
  public int delaySamples() {
    return Stream.of(stages).mapToInt(stage -> stage.codec().delaySamples()).sum();
  }

  /**
   * Starts the chain for one recording. Which frames are erased depends only on the seed, the
   * recording's name, and each stage's position, loss and burst. So codecs that are compared at one
   * rate of loss all lose the same frames.
   */
  public Channel open(long seed, String recording) {
    return new Channel(List.of(stages), seed, recording);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Condition other && name().equals(other.name());
  }

  @Override
  public int hashCode() {
    return name().hashCode();
  }

  @Override
  public String toString() {
    return name();
  }

  private String join(Function<Stage, String> part) {
    return Stream.of(stages).map(part).collect(Collectors.joining("+"));
  }
}
