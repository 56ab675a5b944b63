package io.speechbeam.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Shared;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepackTest {
  private static final EncoderSettings PLAIN = EncoderSettings.defaults();
  private static final EncoderSettings REPACK = PLAIN.withRepack(true);

  @Test
  void framesOfAnotherProgramGiveItsAmrFileAndComeBack() throws IOException {
    byte[] efr = Files.readAllBytes(Shared.path("samples/gapk.efr"));
    byte[] amr = Files.readAllBytes(Shared.path("samples/gapk-efr-as-amr122.amr"));

    assertThat(InMemory.write(InMemory.read(efr, "efr"), "amr", REPACK)).isEqualTo(amr);
    assertThat(InMemory.write(InMemory.read(amr, "amr"), "efr", REPACK)).isEqualTo(efr);
  }

  @ParameterizedTest(name = "{0} to {1}, noise of {2} with pole {3}")
  @CsvSource({
    "EFR,AMR,15,0.7", "EFR,AMR,100,0.9", "EFR,AMR,400,0.5", "EFR,AMR,150,-0.6",
    "AMR,EFR,30,0", "AMR,EFR,100,0.9", "AMR,EFR,400,0.5", "AMR,EFR,150,-0.6"
  })
  void speechKeepsItsBitsAndPausesTheirLevel(Codec from, Codec to, int level, double pole)
      throws IOException {
    List<Frame> source =
        stored(Signals.encode(inNoise(level, pole), from, PLAIN.withDtx(true)), from);
    List<Frame> repacked = stored(Signals.transcode(source, to, REPACK), to);

    short[] before = Signals.decode(source);
    short[] after = Signals.decode(repacked);
    int pauses = 0;
    for (int i = 0, start = 0; i < source.size(); i++) {
      Frame frame = source.get(i);
      if (frame.type() == FrameType.SPEECH) {
        assertThat(repacked.get(i).type()).isEqualTo(FrameType.SPEECH);
        assertThat(Arrays.copyOf(repacked.get(i).values(), 57))
            .isEqualTo(Arrays.copyOf(frame.values(), 57));
        if (i - start >= 10) {
          pauses++;
          assertThat(decibels(after, start, i))
              .as("pause at %d", start)
              .isCloseTo(decibels(before, start, i), within(3.0));
        }
        start = i + 1;
      } else {
        assertThat(repacked.get(i).type()).isNotEqualTo(FrameType.SPEECH);
      }
    }
    assertThat(pauses).isGreaterThan(2);
  }

  @Test
  void lostAndBadFramesStaySo() {
    List<Frame> frames = Signals.encode(Signals.speech(1, 9), Codec.EFR, PLAIN);
    frames.get(3).set(Codec.EFR, FrameType.LOST);
    frames.get(5).setType(FrameType.SPEECH_BAD);

    assertThat(Signals.transcode(frames, Codec.AMR, REPACK).stream().map(Frame::type))
        .containsExactlyElementsOf(frames.stream().map(Frame::type).toList());
  }

  @Test
  void fromTheFirstFrameOfAnotherModeAllAreEncodedAgainAndCounted() {
    List<AmrMode> modes = List.of(AmrMode.MR122, AmrMode.MR122, AmrMode.MR74, AmrMode.MR122);
    Transcoder chain = new Transcoder(Codec.EFR, REPACK);
    for (Frame frame : Signals.encode(Signals.speech(1, 9), Codec.AMR, PLAIN.withModes(modes))) {
      assertThat(chain.process(frame).bitCount()).isEqualTo(244);
    }
    assertThat(chain.framesNotRepacked()).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource({"EFR,AMR", "AMR,EFR"})
  void savingAndRestoringAtEveryFrameChangesNoOutput(Codec from, Codec to) {
    List<Frame> frames = Signals.encode(Signals.speech(3, 300), from, PLAIN.withDtx(true));
    for (int i = 5; i < frames.size(); i += 17) {
      frames.get(i).set(from, FrameType.LOST);
    }
    StreamStateTest.assertHandingOverChangesNothing(frames, to, REPACK);
  }

  /** Returns the frames as a file of their codec gives them back. */
  private static List<Frame> stored(List<Frame> frames, Codec codec) throws IOException {
    return InMemory.read(InMemory.write(frames, codec.id(), PLAIN), codec.id());
  }

  /** Talk spurts of a second and pauses of three, over coloured noise. */
  private static short[] inNoise(int level, double pole) {
    short[] pcm = Signals.speech(2, 1250);
    Random random = new Random(level);
    double noise = 0;
    for (int i = 0; i < pcm.length; i++) {
      noise = pole * noise + level * Math.sqrt(1 - pole * pole) * random.nextGaussian();
      pcm[i] = (short) ((i / 8000 % 4 == 2 ? pcm[i] / 2 : 0) + noise);
    }
    return pcm;
  }

  private static double decibels(short[] pcm, int firstFrame, int endFrame) {
    double sum = 0;
    for (int i = firstFrame * Frame.SAMPLES; i < endFrame * Frame.SAMPLES; i++) {
      sum += (double) pcm[i] * pcm[i];
    }
    return 10 * Math.log10(sum / (endFrame - firstFrame));
  }
}
