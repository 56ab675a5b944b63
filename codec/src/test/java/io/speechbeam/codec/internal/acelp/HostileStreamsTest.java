package io.speechbeam.codec.internal.acelp;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Decoder;
import io.speechbeam.codec.Frame;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostileStreamsTest {
  /** The digests are of what the programs of TS 26.073 and GSM 06.53 make of the same streams. */
  @ParameterizedTest
  @CsvSource({
    "AMR, 0, 816e50f4a09f59d7c162c38077c972baf26caccf8fddae2c0a6ee95bc5164f64",
    "AMR, 1, ebcd23c9f7b4881b169ee1ec949c13aa43a098734002429f69654b4e2bef457f",
    "AMR, 2, dee21158217396e7f3c1bfb74f64d850a9f21ae9a1f3a7a10b64227e009d6665",
    "AMR, 3, ca7debe0d904ae1474025d9430f65b6e87741024f3fa89fb4411dd7dc9d19114",
    "AMR, 4, 8fe5b2984e3a3b316cfad30f83b08fd7602b23202341c257f5e8404d878b5984",
    "AMR, 5, 7e55432b2fb490c425fc79ac271f096fddcd5393a031a4bea498839f0c5dfc9f",
    "AMR, 6, e395a9c2b567c89a4c4d385ef4af27b0163294b6d0098b07f6ce6f9c5f3d2b1b",
    "AMR, 7, ffb851a1cefdaaa663fe32263bcc77eff7709a2d6ad5a9efa269916e9bde89b5",
    "AMR, 19, 3c3baf54525077d63a17efa51c153726dbc9845bfa8033c16bbda86893bf4a17",
    "AMR, 36, 40f1e28b50ac859bfdf09b3ba9b3b6e0b69d41fcacfd905e0edaaab20e223f01",
    "EFR, 0, d63ba4656b48d6d87fa5266583e62f552b125dee08536c973fe6cb74c69a5447",
    "EFR, 3, 2fefb2c89de23ea898e3c1ccbae562335ad9331f6f2d858c5563d0c44e1c4909",
    "EFR, 6, 63f53ceb1aab9a9085663dcbb61f94a115dfb13df619c5790a344c41700d1a29",
    "EFR, 42, a8408dfaa3dcc64cd7c4284590e02689f826acd5a4a869e28c85babd9bf6eefd",
  })
  void decodesAsTheStandardDoes(Codec codec, long seed, String digest) {
    short[] pcm = Signals.decode(HostileStreams.of(codec, seed));
    assertThat(InMemory.sha256(Signals.s16le(pcm))).isEqualTo(digest);
  }

  @ParameterizedTest
  @CsvSource({"AMR, 0", "AMR, 1", "EFR, 0"})
  void snapshotCarriesEverythingThroughErrorsAndPauses(Codec codec, long seed) {
    List<Frame> frames = HostileStreams.of(codec, seed);
    short[] expected = Signals.decode(frames);
    Decoder decoder = codec.newDecoder();
    Decoder other = codec.newDecoder();
    short[] pcm = new short[Frame.SAMPLES];
    short[] actual = new short[expected.length];
    for (int i = 0; i < frames.size(); i++) {
      other.decode(frames.get(i * 31 % frames.size()), pcm);
      other.restore(decoder.save());
      other.decode(frames.get(i), pcm);
      System.arraycopy(pcm, 0, actual, i * Frame.SAMPLES, Frame.SAMPLES);
      Decoder spare = decoder;
      decoder = other;
      other = spare;
    }
    assertThat(Arrays.mismatch(actual, expected)).isEqualTo(-1);
  }

  /** Its descriptors add up to a frequency above 4 kHz, where the standard's table ends. */
  @ParameterizedTest
  @CsvSource("EFR, 36")
  void frequencyPastTheBandIsDecoded(Codec codec, long seed) {
    List<Frame> frames = HostileStreams.of(codec, seed);
    assertThat(Signals.decode(frames)).hasSize(frames.size() * Frame.SAMPLES);
  }
}
