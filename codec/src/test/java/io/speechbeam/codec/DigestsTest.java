package io.speechbeam.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Guards every codec's bits where the standards' vectors are not to be had. The signals are our
 * own: speech, pauses, clipping, homing frames, changes of mode, lost and random frames. The
 * digests were taken from builds that passed all those vectors, so a change here is a fault, not a
 * new digest.
 */
class DigestsTest {
  private static final int FRAMES = 400;
  private static final int SEEDS = 4;

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "digests.csv")
  void bitsAreAsTheyWere(Codec codec, String encoded, String decoded) {
    assertThat(encoded(codec)).as("encoded").isEqualTo(encoded);
    assertThat(decoded(codec)).as("decoded").isEqualTo(decoded);
  }

  @ParameterizedTest
  @EnumSource
  void everyCodecHasDigests(Codec codec) throws Exception {
    try (var rows = getClass().getResourceAsStream("digests.csv")) {
      assertThat(new String(rows.readAllBytes(), UTF_8).lines())
          .anyMatch(row -> row.startsWith(codec + ","));
    }
  }

  static String encoded(Codec codec) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int seed = 1; seed <= SEEDS; seed++) {
      List<Frame> pcm = AnyFrames.linear(AnyFrames.audio(seed, FRAMES), codec);
      EncoderSettings settings =
          AnyFrames.settings(codec, seed, FRAMES).withDtx(seed > 1).withVadOption(1 + seed % 2);
      for (Frame frame : Signals.transcode(pcm, codec, settings)) {
        all.writeBytes(frame.type().id().getBytes(UTF_8));
        all.writeBytes(Signals.s16le(Arrays.copyOf(frame.values(), frame.size())));
      }
    }
    return InMemory.sha256(all.toByteArray());
  }

  static String decoded(Codec codec) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int seed = 1; seed <= SEEDS; seed++) {
      all.writeBytes(Signals.s16le(Signals.decode(AnyFrames.damaged(codec, seed, FRAMES))));
    }
    return InMemory.sha256(all.toByteArray());
  }
}
