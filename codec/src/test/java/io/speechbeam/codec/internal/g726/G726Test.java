package io.speechbeam.codec.internal.g726;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.fixtures.RandomFrames;
import io.speechbeam.codec.internal.g729.HarshSignals;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The digests are those of the ITU-T's Software Tool Library, with linear samples in place of its
 * G.711 input and output.
 */
class G726Test {
  static byte[] codes(List<Frame> frames) {
    ByteArrayOutputStream codes = new ByteArrayOutputStream();
    for (Frame frame : frames) {
      for (int i = 0; i < frame.size(); i++) {
        codes.write(frame.values()[i]);
      }
    }
    return codes.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "2, fc72296a15c3095a, b92ca8a267c1f1fb, 7754f0ee2a153022",
    "3, 4fd641b9242eba24, 277f1b8dee1058b4, d964b78cbadad6a6",
    "4, 67b134f63fbd48f3, d7c3482caa4f874b, 4ff718c9a8bdf4ca",
    "5, cb466f6690bb6c38, df4dfea596006a25, 44b41dca6c7aab0a"
  })
  void codesAsTheStandardDoes(int bits, String codes, String samples, String ofAnyBytes)
      throws IOException {
    List<Frame> frames =
        Signals.encode(
            HarshSignals.samples(), G726Codec.withBits(bits), EncoderSettings.defaults());

    assertThat(HarshSignals.digest(codes(frames))).isEqualTo(codes);
    assertThat(HarshSignals.decoded(frames)).isEqualTo(samples);
    assertThat(
            HarshSignals.decoded(InMemory.read(HarshSignals.bytes(30_000, 3), "g726-" + 8 * bits)))
        .isEqualTo(ofAnyBytes);
  }

  @Test
  void codesStraddleBytesInEitherOrder() {
    byte[] bytes = {(byte) 0b10_001_000, (byte) 0b1_100_011_0, (byte) 0b111_110_10};
    byte[] reversed = {0b000_001_01, 0b0_011_100_1, 0b01_110_111};
    short[] low = new short[8];
    short[] high = new short[8];
    G726Packing.LOW_BITS_FIRST.unpack(bytes, 0, 3, low, 0, 8);
    G726Packing.HIGH_BITS_FIRST.unpack(reversed, 0, 3, high, 0, 8);

    assertThat(low).containsExactly(0, 1, 2, 3, 4, 5, 6, 7).isEqualTo(high);
  }

  @Test
  void lossIsConcealedAndTheDecoderRecovers() {
    short[] pcm = new short[60 * 160];
    for (int n = 0; n < pcm.length; n++) {
      pcm[n] = (short) (4000 * (Math.sin(2 * Math.PI * n / 50) + Math.sin(2 * Math.PI * 0.14 * n)));
    }
    List<Frame> frames = Signals.encode(pcm, Codec.G726_32, EncoderSettings.defaults());
    short[] concealed = Signals.decode(RandomFrames.emptied(frames, 20, 21, FrameType.LOST));

    assertThat(HarshSignals.snr(pcm, concealed, 20 * 160, 20 * 160 + 80)).isGreaterThan(15);
    assertThat(HarshSignals.snr(pcm, concealed, 50 * 160, 60 * 160)).isGreaterThan(20);
  }
}
