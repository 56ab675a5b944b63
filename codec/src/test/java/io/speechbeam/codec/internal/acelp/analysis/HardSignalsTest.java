package io.speechbeam.codec.internal.acelp.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The digests are of what the programs of TS 26.073 and GSM 06.53 make of these signals. */
class HardSignalsTest {
  @ParameterizedTest(name = "seed {0}, {1}, VAD {2}")
  @CsvSource({
    "1, amr-cod, 0, 964d82cb7a75c0b254fc11ae",
    "2, amr-cod, 0, 3860c45f72ddb2459db6a54c",
    "3, amr-cod, 1, 36938d768a922aead61b4a6a",
    "4, amr-cod, 1, 67afb2af3179f9ed864a1462",
    "5, amr-cod, 2, bb3d3ef96bc895e4d55cfada",
    "6, amr-cod, 2, a15f8fbd8d2a707d690cdb8a",
    "7, efr-cod, 0, afab14511e81dacb00300930",
    "1, efr-cod, 1, 0de276c4f3890eff22681116",
    "8, efr-cod, 1, 23842e0e2903bca45f135964"
  })
  void encodersAgreeWithTheStandardsPrograms(long seed, String format, int vad, String digest)
      throws IOException {
    HardSignals signals = new HardSignals(seed);
    List<Frame> pcm = Signals.encode(signals.pcm(1500), Codec.PCM, EncoderSettings.defaults());
    EncoderSettings settings =
        EncoderSettings.defaults().withDtx(vad > 0).withVadOption(Math.max(vad, 1));
    if (format.equals("amr-cod")) {
      settings = settings.withModes(signals.modes(1500));
    }
    assertThat(InMemory.sha256(InMemory.write(pcm, format, settings))).startsWith(digest);
  }
}
