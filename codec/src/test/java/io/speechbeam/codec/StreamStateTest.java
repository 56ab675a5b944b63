package io.speechbeam.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.testing.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.LongRange;

/** What holds for every codec. Each property runs on all codecs with each of its seeds. */
class StreamStateTest {
  private static final int FRAMES = 150;

  @Property(shrinking = ShrinkingMode.OFF)
  void savingAndRestoringAnEncoderAtEveryFrameChangesNoOutput(
      @ForAll Codec codec, @ForAll @LongRange(min = 1, max = 10) long seed) {
    EncoderSettings settings = AnyFrames.settings(codec, seed, FRAMES);
    List<Frame> pcm = Signals.encode(AnyFrames.audio(seed, FRAMES), Codec.PCM, settings);
    assertHandingOverChangesNothing(pcm, codec, settings);
  }

  @Property(shrinking = ShrinkingMode.OFF)
  void savingAndRestoringADecoderAtEveryFrameChangesNoOutput(
      @ForAll Codec codec, @ForAll @LongRange(min = 1, max = 10) long seed) {
    List<Frame> frames = AnyFrames.damaged(codec, seed, FRAMES);
    int rate = seed % 3 == 0 ? 0 : seed % 3 == 1 ? 8000 : 16000;
    assertHandingOverChangesNothing(
        frames, Codec.PCM, EncoderSettings.defaults().withOutputRate(rate));
  }

  /** The chain that takes over has just served another stream, so forgotten state would show. */
  static void assertHandingOverChangesNothing(
      List<Frame> frames, Codec target, EncoderSettings settings) {
    List<Frame> expected = Signals.transcode(frames, target, settings);
    Transcoder chain = new Transcoder(target, settings);
    byte[] other = chain.save();
    byte[] state = chain.save();
    for (int i = 0; i < frames.size(); i++) {
      if (i % 10 == 0) {
        chain = new Transcoder(target, settings);
      } else {
        chain.restore(other);
        chain.process(frames.get((i + FRAMES / 2) % frames.size()));
        other = chain.save();
      }
      chain.restore(state);
      assertThat(chain.process(frames.get(i))).as("frame %d", i).isEqualTo(expected.get(i));
      state = chain.save();
    }
  }

  @Property(shrinking = ShrinkingMode.OFF)
  void noBitPatternMakesADecoderThrowOrChangesTheFrame(
      @ForAll Codec codec, @ForAll @LongRange(min = 1, max = 10) long seed) {
    Random random = new Random(seed);
    Decoder decoder = codec.newDecoder();
    Decoder twin = codec.newDecoder();
    short[] pcm = new short[codec.frameSamples()];
    short[] dirty = new short[codec.frameSamples()];
    for (int i = 0; i < 400; i++) {
      Frame frame = AnyFrames.any(codec, random);
      Frame before = frame.copy();
      for (int repeat = random.nextInt(10) == 0 ? 12 : 1; repeat > 0; repeat--) {
        Arrays.fill(dirty, (short) random.nextInt());
        decoder.decode(frame, pcm);
        twin.decode(before, dirty);
        assertThat(Arrays.mismatch(pcm, dirty)).as("a sample left unwritten").isEqualTo(-1);
      }
      assertThat(frame).isEqualTo(before);
    }
  }

  @Property(shrinking = ShrinkingMode.OFF)
  void resetGivesTheStateOfANewCoder(
      @ForAll Codec codec, @ForAll @LongRange(min = 1, max = 3) long seed) {
    EncoderSettings settings = AnyFrames.settings(codec, seed, FRAMES);
    Encoder encoder = codec.newEncoder(settings);
    Decoder decoder = codec.newDecoder();
    short[] pcm = new short[codec.frameSamples()];
    for (Frame frame : AnyFrames.damaged(codec, seed, FRAMES)) {
      decoder.decode(frame, pcm);
      encoder.encode(pcm, new Frame());
    }
    encoder.reset();
    decoder.reset();
    assertThat(encoder.save()).isEqualTo(codec.newEncoder(settings).save());
    assertThat(decoder.save()).isEqualTo(codec.newDecoder().save());
  }

  @Property(shrinking = ShrinkingMode.OFF)
  void whereAChainIsHomeItsPastDoesNotMatter(@ForAll Codec source, @ForAll Codec target) {
    long seed = 7L * source.id().hashCode() + target.id().hashCode();
    EncoderSettings settings = AnyFrames.settings(target, seed, 2 * FRAMES);
    short[] pcm = Signals.withHoming(Signals.speech(seed, 60), 0, 8);
    List<Frame> frames = AnyFrames.damaged(source, seed, 60);
    frames.addAll(
        Signals.transcode(AnyFrames.linear(pcm, source), source, EncoderSettings.defaults()));
    List<Frame> expected = Signals.transcode(frames, target, settings);
    Transcoder chain = new Transcoder(target, settings);
    int cuts = 0;
    for (int next = 2; next < frames.size(); next++) {
      if (chain.isHomeAfter(frames.get(next - 2), frames.get(next - 1))) {
        cuts++;
        chain.reset(next);
        for (int i = next; i < frames.size(); i++) {
          assertThat(chain.process(frames.get(i))).isEqualTo(expected.get(i));
        }
      }
    }
    Set<Codec> homing = Set.of(Codec.AMR, Codec.EFR, Codec.HR, Codec.FR, Codec.AMR_WB);
    boolean passesHoming =
        source.isLinear()
            || source == Codec.ALAW
            || source == Codec.ULAW
            || (homing.contains(source) && source != Codec.HR);
    if (passesHoming
        && homing.contains(target)
        && source != target
        && source.isWideband() == target.isWideband()) {
      assertThat(cuts).isPositive();
    }
  }
}
