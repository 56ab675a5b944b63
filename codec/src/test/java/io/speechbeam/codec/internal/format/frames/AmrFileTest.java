package io.speechbeam.codec.internal.format.frames;

import static io.speechbeam.codec.fixtures.Blobs.filled;
import static io.speechbeam.codec.fixtures.Blobs.hex;
import static io.speechbeam.codec.fixtures.Blobs.join;
import static io.speechbeam.codec.fixtures.Blobs.noise;
import static io.speechbeam.codec.fixtures.Blobs.overwrite;
import static io.speechbeam.codec.fixtures.Blobs.splice;
import static io.speechbeam.codec.fixtures.Blobs.text;
import static io.speechbeam.codec.fixtures.RandomFrames.amr;
import static io.speechbeam.codec.fixtures.RandomFrames.amrFile;
import static io.speechbeam.codec.fixtures.RandomFrames.amrWithPauses;
import static io.speechbeam.codec.fixtures.RandomFrames.emptied;
import static io.speechbeam.codec.fixtures.RandomFrames.multichannelAmrFile;
import static io.speechbeam.codec.fixtures.RandomFrames.stored;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AmrFileTest {
  private static final List<Frame> SPEECH = amr(1, AmrMode.MR122, 100);
  private static final byte[] FILE = amrFile(SPEECH);
  private static final List<Frame> LEFT = amr(2, AmrMode.MR122, 60);
  private static final List<Frame> RIGHT = amr(3, AmrMode.MR59, 60);
  private static final byte[] STEREO = multichannelAmrFile(List.of(LEFT, RIGHT));
  private static final ReadOptions SPLIT = ReadOptions.defaults().withChannel(ReadOptions.SPLIT);

  private static int offset(int frame) {
    return 6 + 32 * frame;
  }

  @Test
  void everySequenceOfValidFramesIsReadAsItIs() throws IOException {
    Random random = new Random(4);
    for (int file = 0; file < 300; file++) {
      List<byte[]> parts = new ArrayList<>();
      List<Frame> frames = new ArrayList<>();
      for (int i = random.nextInt(30); i > 0; i--) {
        int type = random.nextInt(13);
        int header = (type == 12 ? 15 : type) << 3 | random.nextInt(2) << 2;
        byte[] bytes = noise(random.nextLong(), AmrBand.NARROW.length(header));
        bytes[0] = (byte) header;
        parts.add(bytes);
        frames.add(new Frame());
        AmrBand.NARROW.parse(bytes, 0, frames.get(frames.size() - 1));
      }
      Reading reading = Reading.of(join(text("#!AMR\n"), join(parts)));
      assertThat(reading.frames()).isEqualTo(frames);
      assertThat(reading.warnings())
          .allMatch(warning -> warning.contains("frames are bad or lost"));
    }
  }

  @Test
  void cutOffLastFrameIsDroppedAndNamed() throws IOException {
    Reading reading = Reading.of(Arrays.copyOf(FILE, offset(99) + 10));
    assertThat(reading.frames()).isEqualTo(SPEECH.subList(0, 99));
    assertThat(reading.warning())
        .isEqualTo("at byte 3174: frame 99 is cut off after 10 of its 32 bytes");
  }

  @Test
  void anyWrongHeaderCostsJustItsFrame() throws IOException {
    for (int frame : new int[] {0, 1, 2, 40, 98}) {
      // Types that need other lengths, reserved types, and padding bits with them.
      for (int header : new int[] {0x00, 0x04, 0x34, 0x44, 0x64, 0x74, 0x7C, 0x81, 0xFF}) {
        Reading reading = Reading.of(overwrite(FILE, offset(frame), new byte[] {(byte) header}));
        assertThat(reading.frames())
            .as("header %02X of frame %d", header, frame)
            .isEqualTo(emptied(SPEECH, frame, frame + 1, FrameType.LOST));
        assertThat(reading.warning()).startsWith("at byte " + offset(frame) + ": frame " + frame);
      }
    }
  }

  @Test
  void overwrittenStretchKeepsTheTimeline() throws IOException {
    for (byte[] stretch :
        List.of(noise(5, 640), new byte[640], filled(0xFF, 640), filled('<', 640))) {
      Reading reading = Reading.of(overwrite(FILE, offset(30), stretch));
      assertThat(reading.frames()).isEqualTo(emptied(SPEECH, 30, 50, FrameType.LOST));
      assertThat(reading.warning())
          .contains("at byte 966: frame 30", "640 bytes", "20 lost frames");
    }
  }

  @Test
  void missingBytesCostOnlyTheirFrame() throws IOException {
    Reading reading = Reading.of(splice(FILE, offset(30) + 5, 11, new byte[0]));
    assertThat(reading.frames()).isEqualTo(emptied(SPEECH, 30, 31, FrameType.LOST));
    assertThat(reading.warning()).isEqualTo("at byte 966: frame 30 has only 21 of its 32 bytes");
  }

  @Test
  void speechAroundRandomDamageSurvivesInAFileWithPauses() throws IOException {
    List<Frame> frames = amrWithPauses(6, 640);
    byte[] file = amrFile(frames);
    Random random = new Random(7);
    for (int trial = 0; trial < 100; trial++) {
      int first = 300 + random.nextInt(200);
      int start = amrFile(frames.subList(0, first)).length;
      Reading reading = Reading.of(overwrite(file, start, noise(random.nextLong(), 200)));
      List<Frame> read = reading.frames();
      assertThat(reading.warnings()).isNotEmpty();
      assertThat(read.subList(0, first)).isEqualTo(frames.subList(0, first));
      int rest = frames.size() - first - 32;
      assertThat(read.subList(read.size() - rest, read.size()))
          .isEqualTo(frames.subList(first + 32, frames.size()));
      assertThat(read.size()).isBetween(frames.size() - 16, frames.size() + 16);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0x80, 0x01, 0x03, 0x83})
  void paddingBitsAreIgnored(int padding) throws IOException {
    List<Frame> frames = amrWithPauses(8, 200);
    for (int every : new int[] {1, 2, 50}) {
      List<byte[]> parts = new ArrayList<>(List.of(text("#!AMR\n")));
      for (int i = 0; i < frames.size(); i++) {
        parts.add(stored(frames.subList(i, i + 1)));
        parts.get(i + 1)[0] |= (byte) (i % every == 0 ? padding : 0);
      }
      assertThat(Reading.of(join(parts)).cleanFrames()).as("every %d", every).isEqualTo(frames);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"TAGA call", "ID3\3", "APETAGEX"})
  void trailingTagIsNotDamage(String tag) throws IOException {
    assertThat(Reading.of(join(FILE, Arrays.copyOf(text(tag), 128))).cleanFrames())
        .isEqualTo(SPEECH);
  }

  @Test
  void trailingZerosAddNoTime() throws IOException {
    Reading reading = Reading.of(join(FILE, new byte[13 * 40]));
    assertThat(reading.frames()).isEqualTo(SPEECH);
    assertThat(reading.warning()).contains("at byte 3206", "the last 520 bytes hold no frame");
  }

  @Test
  void joinedFilesAreReadAsOne() throws IOException {
    Reading reading = Reading.of(join(amrFile(LEFT), amrFile(RIGHT)));
    assertThat(reading.frames()).hasSize(120).startsWith(LEFT.get(0)).endsWith(RIGHT.get(59));
    assertThat(reading.warning()).contains("joined");
  }

  @Test
  void framesWithoutTheHeaderAreReadWithAWarning() throws IOException {
    Reading reading = Reading.of(stored(SPEECH), ReadOptions.defaults().withFormat("amr"));
    assertThat(reading.frames()).isEqualTo(SPEECH);
    assertThat(reading.warning()).startsWith("at byte 0: the #!AMR header is missing");
  }

  @Test
  void strictModeFailsOnDamage() {
    byte[] damaged = overwrite(FILE, offset(30), hex("64"));
    assertThat(Reading.refusal(damaged, ReadOptions.defaults().withStrict(true)))
        .startsWith("at byte 966: frame 30 has the invalid header 0x64");
  }

  @Test
  void otherContentIsRefusedByName() {
    ReadOptions amr = ReadOptions.defaults().withFormat("amr");
    assertThat(Reading.refusal(text("#!AMR-WB\n\4"), amr)).contains("no AMR-WB audio");
    assertThat(Reading.refusal(splice(FILE, 5, 0, text("\r")), amr)).contains("text mode");
    assertThat(Reading.refusal(noise(10, 5000), amr)).contains("does not start with #!AMR");
    assertThat(Reading.refusal(text("#!AMR\n\2#!SILK_V3"), amr)).contains("SILK");
    assertThat(Reading.refusal(join(text("#!AMR\n"), noise(9, 50_000))))
        .contains("no AMR-NB audio");
    assertThat(Reading.refusal(text("#!AMR_MC1.0\n\0\0\0\0"))).contains("0 channels");
    assertThat(Reading.refusal(text("#!AMR_MC1.0\n\0"))).contains("cut off");
  }

  @Test
  void channelsAreSplitEvenFromAPipe() throws IOException {
    Reading reading = Reading.of(Input.of("pipe", STEREO), SPLIT);
    assertThat(reading.streams()).extracting(AudioStream::id).containsExactly("ch1", "ch2");
    assertThat(reading.audio()).containsExactly(LEFT, RIGHT);
    assertThat(Reading.of(overwrite(STEREO, 12, hex("02000000")), SPLIT).audio())
        .containsExactly(LEFT, RIGHT);
  }

  @Test
  void oneChannelIsChosen() throws IOException {
    ReadOptions options = ReadOptions.defaults();
    assertThat(Reading.of(STEREO, options.withChannel(2)).cleanFrames()).isEqualTo(RIGHT);
    assertThat(Reading.refusal(STEREO, options.withChannel(3))).contains("no channel 3");
  }

  @Test
  void mixIsTheMeanOfTheDecodedChannels() throws IOException {
    short[] left = Signals.decode(LEFT);
    short[] right = Signals.decode(RIGHT);
    short[] mean = new short[left.length];
    for (int i = 0; i < mean.length; i++) {
      mean[i] = (short) Math.round((left[i] + right[i]) / 2.0);
    }
    Reading reading = Reading.of(STEREO);
    assertThat(reading.streams().get(0).codec()).isEqualTo(Codec.PCM);
    assertThat(Signals.decode(reading.cleanFrames())).isEqualTo(mean);
  }

  @Test
  void damageDoesNotSwapChannels() throws IOException {
    int block = 32 + 16;
    Reading reading =
        Reading.of(overwrite(STEREO, 16 + 10 * block, new byte[2 * block + 32]), SPLIT);
    assertThat(reading.audio())
        .containsExactly(
            emptied(LEFT, 10, 13, FrameType.LOST), emptied(RIGHT, 10, 12, FrameType.LOST));
    assertThat(reading.warning()).contains("frame 10 of channel 1");
    Reading cut = Reading.of(Arrays.copyOf(STEREO, STEREO.length - 16), SPLIT);
    assertThat(cut.audio()).containsExactly(LEFT, emptied(RIGHT, 59, 60, FrameType.LOST));
  }
}
