package io.speechbeam.transforms.quality;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.schemas.QualityScore;
import io.speechbeam.schemas.QualitySummary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.specific.SpecificDatumReader;
import org.junit.jupiter.api.Test;

/** Records that a release wrote must open in every later one. Never write these files again. */
class StoredScoresTest {
  private static <T> List<T> read(String name, Class<T> type) throws IOException {
    List<T> records = new ArrayList<>();
    try (DataFileStream<T> file =
        new DataFileStream<>(
            StoredScoresTest.class.getResourceAsStream(name), new SpecificDatumReader<>(type))) {
      file.forEach(records::add);
    }
    return records;
  }

  @Test
  void scoresOfVersionOneOpenWhole() throws IOException {
    QualityScore scored =
        QualityScore.newBuilder()
            .setVersion(1)
            .setFile("calls/a.wav")
            .setStream("ch2")
            .setCondition("efr,dtx,loss=3%")
            .setStatus("scored")
            .setSeconds(5.5)
            .setSnrDb(Double.POSITIVE_INFINITY)
            .setSegsnrDb(4.25)
            .setFwsegsnrDb(14.5)
            .setLlr(0.25)
            .setWss(18.75)
            .setCepstralDistance(2.5)
            .setStoi(0.96)
            .setEstoi(0.91)
            .setP56ActiveLevelDbov(-26.0)
            .setP56ActivityPercent(75.0)
            .setBitrateKbps(10.5)
            .setDtxPercent(15.0)
            .setErasurePercent(3.125)
            .setWarnings(List.of("levelling clipped 2 samples"))
            .build();
    QualityScore silent =
        QualityScore.newBuilder()
            .setVersion(1)
            .setFile("b.wav")
            .setCondition("hr")
            .setStatus("not_scorable")
            .setReason("the reference is silent")
            .build();
    assertThat(read("scores-v1.avro", QualityScore.class)).containsExactly(scored, silent);
  }

  @Test
  void summaryOfVersionOneOpensWhole() throws IOException {
    QualitySummary summary =
        QualitySummary.newBuilder()
            .setVersion(1)
            .setCondition("hr")
            .setMeasure("wss")
            .setCount(30)
            .setExcluded(1)
            .setMean(30.5)
            .setCi95Low(29.0)
            .setCi95High(32.0)
            .setStddev(4.0)
            .setMin(21.0)
            .setP5(24.0)
            .setP25(28.0)
            .setP50(30.0)
            .setP75(33.0)
            .setP95(37.0)
            .setMax(41.0)
            .build();
    assertThat(read("summary-v1.avro", QualitySummary.class)).containsExactly(summary);
  }
}
