package io.speechbeam.transforms.quality.internal;

import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.quality.ScoreRow;
import io.speechbeam.transforms.quality.Scores;
import io.speechbeam.transforms.quality.internal.signal.Signal;
import io.speechbeam.transforms.quality.internal.signal.Span;
import io.speechbeam.transforms.quality.internal.signal.Speech;
import io.speechbeam.transforms.quality.internal.signal.SpeechLevel;
import io.speechbeam.transforms.quality.internal.signal.Utterances;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * All that Speechbeam itself measures of one degraded signal.
 *
 * @param more the values of {@link ScoreRow}'s further columns; the caller may add to them
 */
public record Assessment(Scores scores, Map<String, Double> more) {
  /**
   * Assesses signals that each match one part of the reference.
   *
   * @param columns the further columns that are wanted
   */
  public static List<Assessment> of(
      Speech reference, Span part, List<Speech> degraded, List<String> columns) throws IOException {
    List<Assessment> all = new ArrayList<>();
    for (Scores scores : Comparison.of(reference.narrow(), part, degraded)) {
      all.add(new Assessment(scores, new LinkedHashMap<>()));
    }
    boolean active = columns.contains(ScoreRow.ACTIVE_ESTOI);
    boolean upper = columns.contains(ScoreRow.UPPER_BAND) && reference.wide() != null;
    if (all.get(0).scores.isScorable() && (active || upper)) {
      Speech clean = cut(reference, List.of(part));
      List<Span> utterances = Utterances.of(clean.narrow());
      Speech spoken = cut(clean, utterances);
      List<Speech> heard = degraded.stream().map(each -> cut(each, utterances)).toList();
      if (active) {
        addActive(spoken.narrow(), heard, all);
      }
      if (upper) {
        addUpperBand(spoken.fullBand(), heard, all);
      }
    }
    return all;
  }

  /** Returns some spans of speech, which are given at 8 kHz, one after another. */
  public static Speech cut(Speech speech, List<Span> spans) {
    Signal wide = speech.wide();
    return new Speech(
        speech.narrow().joined(spans),
        wide == null ? null : wide.joined(spans.stream().map(span -> span.times(2)).toList()),
        speech.gain());
  }

  private static void addActive(Signal spoken, List<Speech> heard, List<Assessment> all)
      throws IOException {
    List<Scores> scores = Comparison.of(spoken, new Span(0, spoken.length()), heard);
    for (int i = 0; i < all.size() && scores.get(i).isScorable(); i++) {
      Map<String, Double> more = all.get(i).more;
      more.put(ScoreRow.ACTIVE_ESTOI, scores.get(i).get(Measure.ESTOI));
      more.put(ScoreRow.ACTIVE_WEIGHTED_SNR, scores.get(i).get(Measure.WEIGHTED_SEGMENTAL_SNR));
    }
  }

  private static void addUpperBand(Signal spoken, List<Speech> heard, List<Assessment> all)
      throws IOException {
    SpeechLevel level = SpeechLevel.of(spoken).orElse(null);
    for (int i = 0; i < all.size() && level != null; i++) {
      Signal wide = heard.get(i).wide();
      if (wide != null) {
        double distance = new UpperBand(level.dbov()).distance(spoken, wide, heard.get(i).gain());
        all.get(i).more.put(ScoreRow.UPPER_BAND, distance);
      }
    }
  }
}
