package io.speechbeam.transforms.channel;

import static io.speechbeam.transforms.channel.StageText.number;
import static io.speechbeam.transforms.channel.StageText.require;
import static io.speechbeam.transforms.channel.StageText.sweep;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.transforms.channel.CodecStage.Harm;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the text of a {@link Condition} and expands its sweeps. */
final class ConditionParser {
  private static final int MAX_CONDITIONS = 1000;
  private static final int MAX_STAGES = 32;
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);
  private static final String OPTIONS = "dtx|vad|loss|burst|ber|pattern|kind|file";
  private static final String KINDS =
      Stream.of(Codec.values())
          .map(codec -> codec.id() + "|" + codec.name())
          .collect(Collectors.joining("|", "noise|mnru|level|", ""));

  /** A file name may hold commas and plus signs, so it ends only before an option or a stage. */
  private static final Pattern ITEM =
      Pattern.compile(
          "(?is)\\s*(?:pattern|file)\\s*=.*?"
              + "(?=,\\s*(?:%s)\\s*(?:[=,+]|\\z)|\\+\\s*(?:%s)\\s*(?:[:,+]|\\z)|\\z)"
                  .formatted(OPTIONS, KINDS)
              + "|[^,+]*");

  private final Condition.PatternFiles files;

  @FunctionalInterface
  private interface FileReader<T> {
    T read() throws IOException;
  }

  ConditionParser(Condition.PatternFiles files) {
    this.files = files;
  }

  List<Condition> parse(String text) {
    List<List<Stage>> chains = List.of(List.of());
    for (List<String> items : split(text)) {
      chains =
          product(
              chains,
              expand(StageText.of(items)),
              (chain, stage) -> Stream.concat(chain.stream(), Stream.of(stage)).toList());
    }
    return chains.stream().map(Condition::new).distinct().toList();
  }

  /** Splits the text into stages, and each of those at its commas. */
  private static List<List<String>> split(String text) {
    List<List<String>> stages = new ArrayList<>();
    Matcher item = ITEM.matcher(text);
    for (int at = 0; at <= text.length() && item.find(at); at = item.end() + 1) {
      if (at == 0 || text.charAt(at - 1) == '+') {
        stages.add(new ArrayList<>());
      }
      stages.get(stages.size() - 1).add(item.group().strip());
    }
    require(stages.size() <= MAX_STAGES, "a chain has at most " + MAX_STAGES + " stages");
    return stages;
  }

  private List<Stage> expand(StageText text) {
    return switch (text.kind().toLowerCase(Locale.ROOT)) {
      case "noise" -> noises(text);
      case "mnru" -> {
        text.options();
        yield decibels(text, "mnru:20", -10, 60, MnruStage::new);
      }
      case "level" -> {
        text.options();
        yield decibels(text, "level:-36", -60, 0, LevelStage::new);
      }
      default -> codecs(text);
    };
  }

  private List<Stage> noises(StageText text) {
    Map<String, String> options = text.options("kind=white|pink|speech", "file=FILE");
    require(options.size() < 2, "noise is of a kind or from a file, not both");
    String file = options.get("file");
    String kind = options.getOrDefault("kind", "white").toLowerCase(Locale.ROOT);
    require(kind.matches("white|pink|speech"), "kind is white, pink or speech, not '" + kind + "'");
    Noise noise =
        file == null
            ? Noise.BuiltIn.valueOf(kind.toUpperCase(Locale.ROOT))
            : read("noise", file, () -> RecordedNoise.read(file, files));
    String source = file != null ? ",file=" + file : kind.equals("white") ? "" : ",kind=" + kind;
    return decibels(
        text, "noise:15", -30, 80, (name, snr) -> new NoiseStage(name + source, snr, noise));
  }

  /** Makes a stage of each number after the colon, from its name and that number. */
  private static List<Stage> decibels(
      StageText text, String example, int least, int most, BiFunction<String, Double, Stage> make) {
    String kind = text.kind().toLowerCase(Locale.ROOT);
    String list = Objects.requireNonNullElse(text.argument(), "");
    require(!list.isEmpty(), kind + " needs a number of decibels, as in " + example);
    List<Stage> stages = new ArrayList<>();
    for (String word : sweep(list)) {
      BigDecimal size = number(kind, word.replaceAll("(?i)^[-\u2212]|\\s*dB(ov)?$", ""));
      BigDecimal value = word.matches("[-\u2212].*") ? size.negate() : size;
      require(
          value.doubleValue() >= least && value.doubleValue() <= most,
          "%s is from %s to %s dB, not %s".formatted(kind, least, most, word));
      stages.add(make.apply(kind + ":" + value.toPlainString(), value.doubleValue()));
    }
    return stages;
  }

  private List<Stage> codecs(StageText text) {
    Codec codec = codec(text.kind());
    Map<String, String> options =
        text.options("dtx", "vad=2", "loss=P%", "burst=N", "ber=P%", "pattern=FILE");
    EncoderSettings settings = settings(codec, options);
    List<Harm> frames = losses(options.get("loss"), options.get("burst"));
    List<Harm> bits = flips(options.get("ber"));
    String file = options.get("pattern");
    if (file != null) {
      G192Pattern pattern = read("pattern", file, () -> pattern(file));
      List<Harm> only = List.of(new Harm(pattern, "", ",pattern=" + file));
      if (pattern.unit() == G192Pattern.Unit.FRAME) {
        require(!options.containsKey("loss"), "a pattern cannot be combined with loss or burst");
        frames = only;
      } else {
        require(!options.containsKey("ber"), "a pattern of bit errors cannot be combined with ber");
        bits = only;
      }
    }
    return product(
        modes(codec, text.argument(), settings),
        product(bits, frames, Map::entry),
        (clean, harm) ->
            new CodecStage(
                codec, clean.settings(), clean.coding(), harm.getValue(), harm.getKey()));
  }

  private static Codec codec(String name) {
    try {
      return Codec.parse(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          e.getMessage() + "; the other stages are noise, mnru and level", e);
    }
  }

  private static EncoderSettings settings(Codec codec, Map<String, String> options) {
    boolean dtx = options.containsKey("dtx");
    String vad = options.getOrDefault("vad", "1");
    require(!dtx || codec.supportsDtx(), codec.id() + " has no DTX");
    require(
        !options.containsKey("vad") || (dtx && codec == Codec.AMR), "vad is for amr with dtx only");
    require(vad.equals("1") || vad.equals("2"), "vad is 1 or 2, not '" + vad + "'");
    return EncoderSettings.defaults().withDtx(dtx).withVadOption(Integer.parseInt(vad));
  }

  /** Returns a stage over a perfect link for each mode; without a list, for the highest. */
  private static List<CodecStage> modes(Codec codec, @Nullable String list, EncoderSettings base) {
    List<CodecStage> stages = new ArrayList<>();
    String switches = (base.dtx() ? ",dtx" : "") + (base.vadOption() == 2 ? ",vad=2" : "");
    for (String rate : sweep(Objects.requireNonNullElse(list, ""))) {
      EncoderSettings settings = base;
      String label = "";
      if (codec == Codec.AMR) {
        settings = base.withMode(list == null ? AmrMode.MR122 : AmrMode.parse(rate));
        label = ":" + settings.modeAt(0).label();
      } else if (codec == Codec.AMR_WB) {
        settings = base.withWideMode(list == null ? AmrWbMode.MR2385 : AmrWbMode.parse(rate));
        label = ":" + settings.wideModeAt(0).label();
      } else {
        require(list == null, codec.id() + " has no modes");
      }
      stages.add(
          new CodecStage(codec, settings, codec.id() + label + switches, Harm.NONE, Harm.NONE));
    }
    return stages;
  }

  private static List<Harm> losses(@Nullable String loss, @Nullable String burst) {
    if (loss == null) {
      require(burst == null, "burst needs loss=P%");
      return List.of(Harm.NONE);
    }
    List<BigDecimal> rates = percentages("loss", loss);
    return burst == null
        ? rates.stream().map(percent -> independent("loss", percent)).toList()
        : product(
            sweep(burst), rates, (length, percent) -> inBursts(percent, number("burst", length)));
  }

  private static List<Harm> flips(@Nullable String ber) {
    return ber == null
        ? List.of(Harm.NONE)
        : percentages("ber", ber).stream().map(percent -> independent("ber", percent)).toList();
  }

  private static List<BigDecimal> percentages(String option, String list) {
    require(
        list.endsWith("%") || list.equals("0"),
        option + " needs a percent sign, as in " + option + "=3%");
    List<BigDecimal> all =
        sweep(list).stream().map(text -> number(option, text.replaceFirst("\\s*%$", ""))).toList();
    require(all.stream().allMatch(p -> p.compareTo(HUNDRED) <= 0), option + " is at most 100%");
    return all;
  }

  private static Harm independent(String option, BigDecimal percent) {
    Errors errors = GilbertErrors.independent(percent.doubleValue() / 100);
    return new Harm(errors, "," + option + "=" + percent.toPlainString() + "%", "");
  }

  private static Harm inBursts(BigDecimal percent, BigDecimal burst) {
    String length = burst.toPlainString();
    require(burst.compareTo(BigDecimal.ONE) >= 0, "burst is a number of frames, at least 1");
    require(
        percent.multiply(burst.add(BigDecimal.ONE)).compareTo(burst.multiply(HUNDRED)) <= 0,
        "burst=%s is too short to erase %s%% of the frames"
            .formatted(length, percent.toPlainString()));
    Errors errors = GilbertErrors.inBursts(percent.doubleValue() / 100, burst.doubleValue());
    return new Harm(errors, independent("loss", percent).rate(), ",burst=" + length);
  }

  private G192Pattern pattern(String name) throws IOException {
    try (InputStream file = files.open(name)) {
      return G192Pattern.read(file);
    }
  }

  private static <T> T read(String what, String name, FileReader<T> reader) {
    try {
      return reader.read();
    } catch (NoSuchFileException | FileNotFoundException e) {
      throw new IllegalArgumentException("there is no " + what + " file " + name, e);
    } catch (IOException | IllegalArgumentException e) {
      String why = e instanceof FormatException refusal ? refusal.reason() : e.getMessage();
      throw new IllegalArgumentException("cannot use " + what + " " + name + ": " + why, e);
    }
  }

  /** Combines each of the first list with each of the second, which varies faster. */
  private static <A, B, C> List<C> product(
      List<A> first, List<B> second, BiFunction<A, B, C> combine) {
    require(
        (long) first.size() * second.size() <= MAX_CONDITIONS,
        "it sweeps more than " + MAX_CONDITIONS + " conditions");
    return first.stream().flatMap(a -> second.stream().map(b -> combine.apply(a, b))).toList();
  }
}
