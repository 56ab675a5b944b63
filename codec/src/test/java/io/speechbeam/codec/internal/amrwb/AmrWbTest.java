package io.speechbeam.codec.internal.amrwb;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The checksums are those of what the program of TS 26.173 makes of the same input. */
class AmrWbTest {
  private static final int FRAMES = 300;

  @ParameterizedTest
  @CsvSource({
    "-2, true, f3621209, 1a0b0dab, ca2c75ea",
    "-1, false, 310a3799, bcd26d97, c0213f7d",
    "0, true, 35383ae3, c34c5687, beaaa67f",
    "1, false, 77ad4f54, 3309f3bf, fc3db7ee",
    "2, true, 22cc047c, 35487155, 17e95bfa",
    "3, false, 3e7ac216, 42651d58, 34f0fc3f",
    "4, true, dd31d7aa, 9f035c2, d3e4d013",
    "5, false, a38c865e, 6b35fffb, 8fa8541a",
    "6, true, c9aca088, e095f1ea, 352077fd",
    "7, false, 6425dcb0, af29320a, 6b81454b",
    "8, true, 9583ca57, c0ad23ff, 6aea17f6"
  })
  void hardSignalsGiveTheStandardsBitsAndSamples(
      int mode, boolean dtx, String bits, String samples, String concealed) {
    List<Frame> frames =
        WideStreams.encode(WideStreams.signal(mode, FRAMES), WideStreams.modes(mode, FRAMES), dtx);
    assertEquals(bits, checksum(frames));
    assertEquals(samples, checksum(WideStreams.decode(frames)));
    assertEquals(concealed, checksum(WideStreams.decode(WideStreams.damage(frames, mode))));
  }

  @ParameterizedTest
  @CsvSource({"1, 1bef6143", "2, 1e1596cc", "3, 20d6efc2"})
  void randomFramesGiveTheStandardsSamples(int seed, String samples) {
    assertEquals(samples, checksum(WideStreams.decode(WideStreams.randomFrames(seed, 1000))));
  }

  @ParameterizedTest
  @EnumSource(AmrWbMode.class)
  void encoderHomingFramesComeBackThroughTheDecoder(AmrWbMode mode) {
    short[] pcm = WideStreams.signal(1, 12);
    Arrays.fill(pcm, 8 * 320, pcm.length, (short) 8);
    short[] decoded =
        WideStreams.decode(WideStreams.encode(pcm, WideStreams.modes(mode.index(), 12), true));
    // The first homes the encoder, the second the decoder, and from the third on they pass.
    assertArrayEquals(
        Arrays.copyOfRange(pcm, 10 * 320, pcm.length),
        Arrays.copyOfRange(decoded, 10 * 320, pcm.length));
    assertNotEquals(8, decoded[9 * 320]);
  }

  @Test
  void framesWithoutValuesCountAsMissing() {
    List<Frame> speech =
        WideStreams.encode(WideStreams.signal(2, 3), WideStreams.modes(2, 3), false);
    assertArrayEquals(followedBy(speech, FrameType.LOST), followedBy(speech, FrameType.SPEECH));
    assertArrayEquals(followedBy(speech, FrameType.LOST), followedBy(speech, FrameType.SPEECH_BAD));
    assertArrayEquals(followedBy(speech, FrameType.NO_DATA), followedBy(speech, FrameType.ONSET));
    assertArrayEquals(
        followedBy(speech, FrameType.SID_BAD), followedBy(speech, FrameType.SID_UPDATE));
  }

  @Test
  void theStatedDelayAlignsTheOutputWithTheInput() {
    Random random = new Random(3);
    short[] pcm = new short[50 * 320];
    for (int n = 0, last = 0; n < pcm.length; n++) {
      int next = random.nextInt(8000) - 4000;
      pcm[n] = (short) (next + last);
      last = next;
    }
    short[] decoded = WideStreams.decode(WideStreams.encode(pcm, WideStreams.modes(8, 50), false));
    int delay = 0;
    long best = 0;
    for (int lag = 0; lag < 320; lag++) {
      long sum = 0;
      for (int n = lag; n < pcm.length; n++) {
        sum += decoded[n] * pcm[n - lag];
      }
      delay = sum > best ? lag : delay;
      best = Math.max(best, sum);
    }
    assertEquals(delay, new AmrWbCodec().delaySamples());
  }

  private static short[] followedBy(List<Frame> frames, FrameType type) {
    List<Frame> longer = new ArrayList<>(frames);
    longer.add(new Frame().set(type, AmrWbMode.MR660, 0));
    return WideStreams.decode(longer);
  }

  static String checksum(List<Frame> frames) {
    CRC32 crc = new CRC32();
    byte[] bytes = new byte[Frame.MAX_BYTES];
    for (Frame frame : frames) {
      crc.update(frame.type().id().length());
      crc.update(bytes, 0, frame.writeBits(bytes, 0));
    }
    return Long.toHexString(crc.getValue());
  }

  static String checksum(short[] pcm) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * pcm.length);
    bytes.asShortBuffer().put(pcm);
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return Long.toHexString(crc.getValue());
  }
}
