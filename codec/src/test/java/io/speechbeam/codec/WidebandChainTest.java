package io.speechbeam.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.speechbeam.testing.Signals;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WidebandChainTest {
  private static final EncoderSettings PLAIN = EncoderSettings.defaults();

  @ParameterizedTest
  @CsvSource({"PCM,16000,300", "PCM,16000,3500", "PCM_WB,8000,300", "PCM_WB,8000,3500"})
  void aChangeOfRateOnlyDelaysATone(Codec from, int rate, int hertz) {
    short[] changed = changed(tone(hertz, from.sampleRate(), 0), from, rate);
    short[] expected = tone(hertz, rate, Transcoder.RESAMPLING_DELAY / 8000.0);

    assertThat(changed).hasSameSizeAs(expected);
    for (int i = rate / 50; i < changed.length; i++) {
      assertThat((int) changed[i]).isCloseTo(expected[i], within(2));
    }
  }

  @Test
  void narrowingLeavesNoAlias() {
    short[] narrowed = changed(tone(4100, 16000, 0), Codec.PCM_WB, 8000);
    for (int i = Frame.SAMPLES; i < narrowed.length; i++) {
      assertThat((int) narrowed[i]).isBetween(-1, 1);
    }
  }

  @ParameterizedTest
  @CsvSource({"PCM,16000,161,322", "PCM_WB,8000,321,161", "PCM_WB,16000,7,7"})
  void aShortLastFrameKeepsItsDuration(Codec from, int rate, int samples, int expected) {
    assertThat(changed(new short[samples], from, rate)).hasSize(expected);
  }

  @ParameterizedTest
  @CsvSource({"PCM,PCM_WB,false", "PCM_WB,PCM,false", "PCM,PCM_WB,true", "PCM_WB,PCM,true"})
  void aLinearTargetKeepsTheRateOfTheFirstFrame(Codec first, Codec later, boolean handedOver) {
    Transcoder chain = new Transcoder(Codec.PCM, PLAIN);
    for (Codec codec : List.of(first, later, first)) {
      if (handedOver) {
        byte[] state = chain.save();
        chain = new Transcoder(Codec.PCM, PLAIN);
        chain.restore(state);
      }
      Frame frame = chain.process(new Frame().set(codec, FrameType.SPEECH, codec.frameSamples()));
      assertThat(frame.codec()).isEqualTo(first);
      assertThat(frame.samples()).isEqualTo(Frame.SAMPLES);
    }
    assertThat(chain.hasNarrowed()).isEqualTo(first == Codec.PCM && !handedOver);
  }

  @Test
  void aChainThatWentWideIsNotRestoredIntoANarrowOne() {
    Transcoder wide = new Transcoder(Codec.PCM, PLAIN);
    wide.process(new Frame().set(Codec.PCM_WB, FrameType.LOST));
    Transcoder narrow = new Transcoder(Codec.PCM, PLAIN.withOutputRate(8000));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> narrow.restore(wide.save()))
        .withMessageContaining("16 kHz");
    assertThat(narrow.position()).isZero();
  }

  @Test
  void everyCodecHasANumberOfItsOwnInSnapshots() {
    assertThat(Arrays.stream(Codec.values()).map(codec -> codec.storedNumber))
        .doesNotHaveDuplicates()
        .allMatch(number -> number >= 1 && number <= 255);
  }

  private static short[] changed(short[] pcm, Codec from, int rate) {
    return Signals.decode(
        Signals.transcode(Signals.linear(pcm, from), Codec.PCM, PLAIN.withOutputRate(rate)));
  }

  private static short[] tone(int hertz, int rate, double delay) {
    short[] pcm = new short[rate / 5];
    for (int i = 0; i < pcm.length; i++) {
      pcm[i] =
          (short) Math.round(20000 * Math.sin(2 * Math.PI * hertz * ((double) i / rate - delay)));
    }
    return pcm;
  }
}
