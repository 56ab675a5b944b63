package io.speechbeam.transforms.quality;

import io.speechbeam.schemas.QualityScore;
import io.speechbeam.schemas.QualitySummary;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.testing.PAssert;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.Filter;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.MapElements;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.TypeDescriptors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The public transforms in someone else's pipeline, on the runner that checks Beam's rules. */
class QualityTransformsTest {
  @TempDir Path folder;

  @Test
  void ownConditionsAndOutsidePairsAreSummarizedTogether() throws IOException {
    short[] speech = Signals.speech(1, 100);
    Files.write(folder.resolve("a.s16le"), Signals.s16le(speech));
    Files.write(folder.resolve("b.s16le"), Signals.s16le(Arrays.copyOfRange(speech, 99, 15_000)));
    Files.writeString(folder.resolve("c.wav"), "RIFF");
    List<SourceFile> files = SourceFiles.find(List.of(folder.toString()), folder + "/out");
    Pipeline pipeline = Pipeline.create();
    PCollection<QualityScore> own =
        pipeline.apply("Files", Create.of(files)).apply(ScoreConditions.of(Condition.parse("pcm")));
    PCollection<QualityScore> outside =
        pipeline
            .apply(
                "Pairs",
                Create.of(KV.of(files.get(0), files.get(1)), KV.of(files.get(0), files.get(2))))
            .apply(ScorePairs.named("cut"));
    PCollection<String> lines =
        PCollectionList.of(own)
            .and(outside)
            .apply(Flatten.pCollections())
            .apply(SummarizeScores.perCondition())
            .apply(Filter.by((QualitySummary row) -> row.getMeasure().equals("cepstral_distance")))
            .apply(MapElements.into(TypeDescriptors.strings()).via(QualityTransformsTest::line));
    PAssert.that(lines).containsInAnyOrder("pcm: 2 of 3, mean 0.0", "cut: 1 of 2, mean 0.0");
    pipeline.run().waitUntilFinish();
  }

  private static String line(QualitySummary row) {
    return "%s: %s of %s, mean %s"
        .formatted(
            row.getCondition(), row.getCount(), row.getCount() + row.getExcluded(), row.getMean());
  }
}
