package io.speechbeam.transforms.channel;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the text of a {@link Condition} and expands its sweeps. */
final class ConditionParser {
  private static final int MAX_CONDITIONS = 1000;
  private static final int MAX_STAGES = 32;
  private static final List<String> OPTIONS = List.of("dtx", "vad", "loss", "burst", "pattern");
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);
  private static final String CODECS =
      Stream.of(Codec.values())
          .map(codec -> codec.id() + "|" + codec.name())
          .collect(Collectors.joining("|"));

  /** A file name may hold commas and plus signs, so it ends only before an option or a codec. */
  private static final Pattern ITEM =
      Pattern.compile(
          "(?is)\\s*pattern\\s*=.*?(?=,\\s*(?:%s)\\s*(?:[=,+]|\\z)|\\+\\s*(?:%s)\\s*(?:[:,+]|\\z)|\\z)"
                  .formatted(String.join("|", OPTIONS), CODECS)
              + "|[^,+]*");

  private ConditionParser() {}

  static List<Condition> parse(String text, Condition.PatternFiles patterns) {
    List<List<Stage>> chains = List.of(List.of());
    for (List<String> items : stages(text)) {
      List<Stage> choices = expand(items, patterns);
      checkCount((long) chains.size() * choices.size());
      List<List<Stage>> longer = new ArrayList<>();
      for (List<Stage> chain : chains) {
        for (Stage choice : choices) {
          longer.add(Stream.concat(chain.stream(), Stream.of(choice)).toList());
        }
      }
      chains = longer;
    }
    return chains.stream().map(Condition::new).distinct().toList();
  }

  /** Splits the text into stages, each a codec and its options. */
  private static List<List<String>> stages(String text) {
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

  private static List<Stage> expand(List<String> items, Condition.PatternFiles patterns) {
    String[] head = items.get(0).split("\\s*:\\s*", 2);
    require(!head[0].isEmpty(), "a stage starts with a codec, as in amr:12.2 or hr+efr");
    Codec codec = Codec.parse(head[0]);
    require(codec == Codec.AMR || head.length == 1, codec.id() + " has no modes");
    Map<String, String> options = options(items.subList(1, items.size()));
    EncoderSettings settings = settings(codec, options);
    String switches = (settings.dtx() ? ",dtx" : "") + (settings.vadOption() == 2 ? ",vad=2" : "");
    List<String> modes = sweep(head.length == 1 ? AmrMode.MR122.label() : head[1]);
    List<Link> links = links(options, patterns);
    checkCount((long) modes.size() * links.size());
    List<Stage> stages = new ArrayList<>();
    for (String rate : modes) {
      AmrMode mode = AmrMode.parse(rate);
      String coding = codec.id() + (codec == Codec.AMR ? ":" + mode.label() : "") + switches;
      for (Link link : links) {
        stages.add(
            new Stage(
                codec, settings.withMode(mode), link.erasures, coding, link.loss, link.shape));
      }
    }
    return stages;
  }

  private static Map<String, String> options(List<String> items) {
    Map<String, String> options = new HashMap<>();
    for (String item : items) {
      String[] parts = item.split("\\s*=\\s*", 2);
      String key = parts[0].toLowerCase(Locale.ROOT);
      String value = parts.length == 2 ? parts[1] : "";
      require(
          !key.matches("[0-9].*"), "write decimals with a point and lists with /, as in 0.5/1%");
      require(
          OPTIONS.contains(key),
          "unknown option '"
              + item
              + "'; a stage takes dtx, vad=2, loss=P%, burst=N, pattern=FILE");
      boolean flag = key.equals("dtx");
      require(flag == value.isEmpty(), key + (flag ? " takes no value" : " needs a value"));
      require(options.put(key, value) == null, key + " is given twice in one stage");
    }
    return options;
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

  private static List<Link> links(Map<String, String> options, Condition.PatternFiles patterns) {
    String loss = options.get("loss");
    String burst = options.get("burst");
    String pattern = options.get("pattern");
    if (pattern != null) {
      require(loss == null && burst == null, "a pattern cannot be combined with loss or burst");
      return List.of(new Link(read(pattern, patterns), "", ",pattern=" + pattern));
    }
    if (loss == null) {
      require(burst == null, "burst needs loss=P%");
      return List.of(new Link(GilbertLoss.independent(0), "", ""));
    }
    require(loss.endsWith("%") || loss.equals("0"), "loss needs a percent sign, as in loss=3%");
    List<String> rates = sweep(loss);
    List<String> bursts = burst == null ? List.of("") : sweep(burst);
    checkCount((long) rates.size() * bursts.size());
    List<Link> links = new ArrayList<>();
    for (String length : bursts) {
      for (String rate : rates) {
        BigDecimal percent = number("loss", rate.replaceFirst("\\s*%$", ""));
        links.add(gilbert(percent, burst == null ? null : number("burst", length)));
      }
    }
    return links;
  }

  private static Link gilbert(BigDecimal percent, @Nullable BigDecimal burst) {
    require(percent.compareTo(HUNDRED) <= 0, "loss is at most 100%");
    double rate = percent.doubleValue() / 100;
    String loss = ",loss=" + percent.toPlainString() + "%";
    if (burst == null) {
      return new Link(GilbertLoss.independent(rate), loss, "");
    }
    String length = burst.toPlainString();
    require(burst.compareTo(BigDecimal.ONE) >= 0, "burst is a number of frames, at least 1");
    require(
        percent.multiply(burst.add(BigDecimal.ONE)).compareTo(burst.multiply(HUNDRED)) <= 0,
        "burst="
            + length
            + " is too short to erase "
            + percent.toPlainString()
            + "% of the frames");
    return new Link(GilbertLoss.inBursts(rate, burst.doubleValue()), loss, ",burst=" + length);
  }

  private static ErasurePattern read(String name, Condition.PatternFiles patterns) {
    try (InputStream file = patterns.open(name)) {
      return ErasurePattern.read(file);
    } catch (NoSuchFileException | FileNotFoundException e) {
      throw new IllegalArgumentException("there is no pattern file " + name, e);
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalArgumentException("cannot use pattern " + name + ": " + e.getMessage(), e);
    }
  }

  private static List<String> sweep(String list) {
    return List.of(list.split("\\s*/\\s*", -1));
  }

  private static BigDecimal number(String option, String text) {
    require(
        text.matches("[0-9]{1,9}|[0-9]{0,9}\\.[0-9]{1,9}"),
        option + " takes a number such as 2 or 1.5, not '" + text + "'");
    return new BigDecimal(text).stripTrailingZeros();
  }

  private static void checkCount(long conditions) {
    require(conditions <= MAX_CONDITIONS, "it sweeps more than " + MAX_CONDITIONS + " conditions");
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  private record Link(Erasures erasures, String loss, String shape) {}
}
