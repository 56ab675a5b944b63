package io.speechbeam.transforms.quality.internal;

import io.speechbeam.codec.Codec;
import io.speechbeam.transforms.quality.internal.alignment.Aligner;
import io.speechbeam.transforms.quality.internal.alignment.Timing;
import io.speechbeam.transforms.quality.internal.signal.Resources;
import io.speechbeam.transforms.quality.internal.signal.SampleStore;
import io.speechbeam.transforms.quality.internal.signal.Signal;
import io.speechbeam.transforms.quality.internal.signal.Span;
import io.speechbeam.transforms.quality.internal.signal.Speech;
import io.speechbeam.transforms.quality.internal.signal.Utterances;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A reference, and speech that was degraded elsewhere, brought into step. Only the timing is
 * changed: gain and polarity are reported, and count against the plain SNRs.
 *
 * @param part the part of the reference that the degraded speech covers
 * @param degraded the degraded speech for that part
 * @param gainDb how much louder that is during the utterances; empty if either is silent there
 */
public record AlignedPair(
    Speech reference, Span part, Speech degraded, Timing timing, OptionalDouble gainDb) {
  /** More than any codec's delay and padding. */
  private static final int NOTABLE_SAMPLES = Codec.SAMPLE_RATE / 10;

  /** More than a speech codec changes the level. */
  private static final double NOTABLE_GAIN_DB = 2.5;

  /** Aligns a pair, unless its timing is known. */
  public static AlignedPair of(
      Speech reference, Speech heard, @Nullable Timing known, Resources resources)
      throws IOException {
    Signal clean = reference.narrow();
    List<Span> utterances = Utterances.of(clean);
    Timing timing = known != null ? known : new Aligner(clean, heard.narrow()).align(utterances);
    Span part = timing.covered(clean, heard.narrow());
    Signal narrow = retimed(heard.narrow(), timing, part, resources);
    Signal wide = reference.wide() == null ? null : heard.wide();
    List<Span> spoken = utterances.stream().map(span -> span.within(part)).toList();
    double gain = energy(narrow, spoken, part.start()) / energy(clean, spoken, 0);
    return new AlignedPair(
        reference,
        part,
        new Speech(narrow, wide == null ? null : retimed(wide, timing, part, resources), 1),
        timing,
        gain > 0 && Double.isFinite(gain)
            ? OptionalDouble.of(10 * StrictMath.log10(gain))
            : OptionalDouble.empty());
  }

  /** Scores the pair, with those of the further columns that it can have. */
  public Assessment assess(List<String> columns) throws IOException {
    return Assessment.of(reference, part, List.of(degraded), columns).get(0);
  }

  /** Returns the part of the reference, at the highest rate that both have. */
  public Signal original() {
    Speech cut = Assessment.cut(reference, List.of(part));
    return degraded.wide() == null ? cut.narrow() : cut.fullBand();
  }

  /** Returns what one should know of the degraded file before trusting its scores. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (timing.basis() == Timing.Basis.LOUDNESS) {
      warnings.add(
          "no one delay stands out in its waveform, so it was aligned roughly, by loudness");
    } else if (timing.basis() == Timing.Basis.GUESS) {
      warnings.add("no one delay stands out; the files may be unrelated, or more than 8 s apart");
    }
    if (timing.stretches().size() > 1) {
      warnings.add(jumps());
    }
    if (timing.drift() != 0) {
      warnings.add(text("its clock drifts by %+.0f ppm, which was undone", 1e6 * timing.drift()));
    }
    if (timing.isInverted()) {
      warnings.add("its polarity is inverted, which SNR and segmental SNR count as noise");
    }
    double gain = gainDb.orElse(0);
    if (timing.basis() != Timing.Basis.GUESS && Math.abs(gain) >= NOTABLE_GAIN_DB) {
      warnings.add(text("its gain is %+.1f dB, which SNR and segmental SNR count as noise", gain));
    }
    long whole = reference.narrow().length();
    if (whole - part.length() > NOTABLE_SAMPLES) {
      warnings.add(
          text(
              "it covers %.2f of the reference's %.2f s, and only that part is scored",
              seconds((double) part.length()), seconds((double) whole)));
    }
    return warnings;
  }

  private String jumps() {
    List<Timing.Stretch> stretches = timing.stretches();
    double longest = 0;
    for (int i = 1; i < stretches.size(); i++) {
      longest =
          Math.max(longest, Math.abs(stretches.get(i).offset() - stretches.get(i - 1).offset()));
    }
    return text(
        "its delay jumps %s %.0f ms; that was undone, so the scores miss what a jump adds",
        stretches.size() == 2 ? "once, by" : (stretches.size() - 1) + " times, by up to",
        1000 * seconds(longest));
  }

  private static Signal retimed(Signal heard, Timing timing, Span part, Resources resources)
      throws IOException {
    Signal retimed = timing.retime(heard, part);
    return timing.drift() == 0
        ? retimed
        : resources.add(new SampleStore(heard.rate())).append(retimed);
  }

  /** Sums the squares over spans of the reference, for a signal that starts at {@code origin}. */
  private static double energy(Signal signal, List<Span> spans, long origin) throws IOException {
    short[] block = new short[2048];
    double sum = 0;
    for (Span span : spans) {
      for (long at = span.start(); at < span.end(); at += block.length) {
        int count = (int) Math.min(block.length, span.end() - at);
        signal.read(at - origin, block, count);
        for (int i = 0; i < count; i++) {
          sum += (double) block[i] * block[i];
        }
      }
    }
    return sum;
  }

  private static double seconds(double samples) {
    return samples / Codec.SAMPLE_RATE;
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency.
  private static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
