package io.speechbeam.transforms.channel;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Transcoder;
import io.speechbeam.transforms.storage.Digests;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A chain of stages that degrade speech, such as {@code noise:15+hr+amr:7.40,dtx,loss=3%,burst=2}.
 * Immutable.
 *
 * <p>Stages are joined by {@code +}. A stage is one of:
 *
 * <ul>
 *   <li>a codec, for AMR and AMR-WB with {@code :MODE}, and then any of {@code ,dtx}, {@code
 *       ,vad=1|2}, {@code ,loss=P%}, {@code ,burst=N}, {@code ,ber=P%} and {@code ,pattern=FILE};
 *   <li>{@code noise:SNR}, and then {@code ,kind=white|pink|speech} or {@code ,file=FILE};
 *   <li>{@code mnru:Q} or {@code level:DBOV}.
 * </ul>
 *
 * <p>Any of these numbers may be a list such as {@code loss=0/1/3%}, which sweeps.
 */
public final class Condition implements Serializable {
  private static final long serialVersionUID = 2;

  private static final List<String> USUAL_CODECS =
      List.of("alaw", "ulaw", "amr:4.75/5.15/5.90/6.70/7.40/7.95/10.2/12.2", "efr", "hr", "gsm");

  private final Stage[] stages;

  /** Opens the file of a {@code pattern=} or {@code file=} option. */
  @FunctionalInterface
  public interface PatternFiles {
    /** Returns the file's bytes; the caller closes them. */
    InputStream open(String name) throws IOException;
  }

  /** The clean speech that will go into a chain, at the chain's {@link #sampleRate}. */
  public interface Talker {
    /** Returns the number of samples. */
    long length();

    /** Returns the active speech level (ITU-T P.56). */
    double levelDbov();

    /** Fills the start of {@code target} from {@code position} on, with zeros past the end. */
    void read(long position, short[] target, int count) throws IOException;
  }

  Condition(List<Stage> stages) {
    this.stages = stages.toArray(new Stage[0]);
  }

  /**
   * Returns the conditions that a text stands for: one, or every combination of its sweeps.
   * Patterns and noises are local files, which are read now.
   *
   * @throws IllegalArgumentException with a line for the user, if the text or a file is wrong
   */
  public static List<Condition> parse(String text) {
    return parse(text, name -> Files.newInputStream(Path.of(name)));
  }

  /** Does what {@link #parse(String)} does, with files from any storage. */
  public static List<Condition> parse(String text, PatternFiles patterns) {
    try {
      return new ConditionParser(patterns).parse(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("condition '" + text + "': " + e.getMessage(), e);
    }
  }

  /** Returns G.711, the three GSM codecs and every mode of AMR-NB, without DTX or loss. */
  public static List<Condition> everyCodec() {
    return USUAL_CODECS.stream().flatMap(text -> parse(text).stream()).toList();
  }

  /** Returns the standard spelling, which {@link #parse} reads back and which decides equality. */
  public String name() {
    return join(CodecStage::name);
  }

  /** Returns the name without the rates of loss, which the points of a loss sweep share. */
  public String nameWithoutLoss() {
    return join(stage -> stage.coding() + stage.frames().shape() + stage.bits().name());
  }

  /** Returns the name of the same codecs over links that erase nothing. */
  public String nameWithoutErasures() {
    return join(stage -> stage.coding() + stage.bits().name());
  }

  /** Returns the percentage of frames that some stage erases, in the long run. */
  public double lossPercent() {
    return compoundedPercent(codecs().mapToDouble(stage -> stage.frames().errors().rate()));
  }

  /** Returns whether some link flips bits. */
  public boolean hasBitErrors() {
    return codecs().anyMatch(stage -> !stage.bits().name().isEmpty());
  }

  /** Returns whether some encoder uses discontinuous transmission. */
  public boolean hasDtx() {
    return codecs().anyMatch(stage -> stage.settings().dtx());
  }

  /** Returns the rate of what goes in and comes out: 16000 if any codec is wideband, else 8000. */
  public int sampleRate() {
    return codecs().mapToInt(stage -> stage.codec().sampleRate()).max().orElse(Codec.SAMPLE_RATE);
  }

  /** Returns by how many samples, at the {@link #sampleRate}, the chain delays the audio. */
  public int delaySamples() {
    int delay = 0;
    for (Stage stage : withRateChanges()) {
      if (stage instanceof CodecStage coded) {
        delay += coded.codec().delaySamples() * sampleRate() / coded.codec().sampleRate();
      } else if (stage instanceof RateChange) {
        delay += Transcoder.RESAMPLING_DELAY * sampleRate() / Codec.SAMPLE_RATE;
      }
    }
    return delay;
  }

  /** Returns a text that changes with the name, and with what the condition's files hold. */
  public String fingerprint() {
    return Digests.brief(Arrays.toString(stages));
  }

  /**
   * Starts a chain of codecs for one recording. Which frames are erased depends only on the seed,
   * the recording's name, and each codec's position, loss and burst. So codecs that are compared at
   * one rate of loss all lose the same frames.
   *
   * @throws IllegalStateException if a stage is {@code noise}, {@code mnru} or {@code level}
   */
  public Channel open(long seed, String recording) {
    try {
      return new Channel(withRateChanges(), new Setting(sampleRate(), seed, recording, null));
    } catch (IOException e) {
      throw new UncheckedIOException("only a talker is read", e);
    }
  }

  /**
   * Starts any chain for one recording. Noise is as repeatable as erasures are, and the same but
   * for its level at every ratio.
   */
  public Channel open(long seed, String recording, Talker talker) throws IOException {
    return new Channel(withRateChanges(), new Setting(sampleRate(), seed, recording, talker));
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

  /** Returns the percentage that is hit at least once, if each stage hits a share on its own. */
  static double compoundedPercent(DoubleStream shares) {
    return 100 * shares.reduce(0, (hit, share) -> hit + (1 - hit) * share);
  }

  private Stream<CodecStage> codecs() {
    return Stream.of(stages).filter(CodecStage.class::isInstance).map(CodecStage.class::cast);
  }

  private List<Stage> withRateChanges() {
    List<Stage> all = new ArrayList<>();
    int rate = sampleRate();
    for (Stage stage : stages) {
      int wanted = stage instanceof CodecStage coded ? coded.codec().sampleRate() : sampleRate();
      if (wanted != rate) {
        all.add(new RateChange(wanted));
      }
      all.add(stage);
      rate = wanted;
    }
    if (rate != sampleRate()) {
      all.add(new RateChange(sampleRate()));
    }
    return all;
  }

  private String join(Function<CodecStage, String> part) {
    return Stream.of(stages)
        .map(stage -> stage instanceof CodecStage coded ? part.apply(coded) : stage.name())
        .collect(Collectors.joining("+"));
  }
}
