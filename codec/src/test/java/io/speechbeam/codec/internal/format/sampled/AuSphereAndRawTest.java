package io.speechbeam.codec.internal.format.sampled;

import static io.speechbeam.codec.fixtures.Blobs.concat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.fixtures.Riff;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuSphereAndRawTest {
  private static final String AUDIO = "\1\2\3\4";

  @ParameterizedTest
  @CsvSource({
    "sample_byte_format -s2 01, '[pcm speech [513, 1027]]'",
    "sample_byte_format -s2 10|sample_count -i 1, [pcm speech [258]]",
    "sample_n_bytes -i 4|sample_byte_format -s4 3210, [pcm speech [258]]",
    "sample_n_bytes -i 1, '[ulaw speech [1, 2, 3, 4]]'",
    "sample_n_bytes -i 1|sample_coding -s6 mu-law, '[ulaw speech [1, 2, 3, 4]]'",
    "; a comment|sample_coding -s4 ALAW, '[alaw speech [1, 2, 3, 4]]'"
  })
  void sphereFieldsDecideTheCoding(String fields, String frames) throws IOException {
    Reading reading = Reading.of("x", sphere(fields));
    assertThat(reading.frames()).hasToString(frames);
    assertThat(reading.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "'sample_coding -s27 ulaw,embedded-shorten-v2.00', shorten",
    "'sample_coding -s24 pcm,embedded-wavpack-1.0', wavpack",
    "sample_byte_format -s12 shortpack-v0, shortpack",
    "sample_n_bytes -i 2, byte order",
    "sample_n_bytes -i 1|sample_rate -i fast, sample_rate",
    "sample_n_bytes -i 1|sample_count -i 99999999999999999999, sample_count",
    "sample_n_bytes -i 1|channel_count -i 2|channels_interleaved -s5 FALSE, interleaved"
  })
  void sphereThatWouldBeNoiseIsRefused(String fields, String cause) {
    assertThatThrownBy(() -> Reading.of("x", sphere(fields)))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void sphereMayCountTheSamplesOfAllChannels(@TempDir Path folder) throws IOException {
    byte[] file = sphere("sample_n_bytes -i 1|channel_count -i 2|sample_count -i 4");
    Input input = Input.of(Files.write(folder.resolve("x"), file));
    assertThat(Reading.of(input, ReadOptions.defaults().withStrict(true)).samples()).hasSize(2);
  }

  @Test
  void auOfEitherByteOrderIsRead() throws IOException {
    assertThat(
            Reading.of("x", concat("dns.", Riff.words(28, -1, 3, 8000, 1), "note", AUDIO))
                .samples())
        .containsExactly(513, 1027);
    assertThat(Reading.of("x", au(24, 4, 3)).samples()).containsExactly(258, 772);
  }

  @Test
  void auDamageIsReportedOrRefused() throws IOException {
    assertThat(Reading.of("x", au(24, 400, 3)).warnings()).hasSize(1);
    assertThat(Reading.of("x", au(24, 0, 3)).samples()).containsExactly(258, 772);
    assertThat(Reading.of("x", au(0, 4, 3)).samples()).containsExactly(258, 772);
    assertThatThrownBy(() -> Reading.of("x", au(-5, 4, 3))).hasMessageContaining("ends before");
    assertThatThrownBy(() -> Reading.of("x", au(24, 4, 18))).hasMessageContaining("encoding 18");
  }

  @Test
  void rawInputTakesItsRateFromTheOptionsOrTheExtension() throws IOException {
    byte[] file = new byte[4800];
    ReadOptions options = ReadOptions.defaults().withRate(48000);
    assertThat(Reading.of(Input.of("x.raw", file), options).samples()).hasSize(400);
    assertThat(Reading.of(Input.of("x.ul", file), options).samples()).hasSize(800);
    assertThat(Reading.of("x.sln16", file).samples()).hasSize(1200);
    assertThatThrownBy(() -> Reading.of(Input.of("x.raw", file), options.withRate(8)))
        .isInstanceOf(FormatException.class);
  }

  @Test
  void halfASampleAtTheEndIsDamage() throws IOException {
    Reading reading = Reading.of("x.s16be", concat(AUDIO, "\5"));
    assertThat(reading.samples()).containsExactly(258, 772);
    assertThat(reading.warnings()).containsExactly("at byte 4: the last sample is cut off");
  }

  private static byte[] sphere(String fields) {
    String text = "NIST_1A\n   2048\n" + fields + "|sample_rate -r 8000.0|end_head|";
    return concat(
        text.replace("|", "\r\n"), new byte[2048 - text.replace("|", "\r\n").length()], AUDIO);
  }

  private static byte[] au(int offset, int size, int encoding) {
    ByteBuffer fields = ByteBuffer.allocate(20);
    fields.asIntBuffer().put(new int[] {offset, size, encoding, 8000, 1});
    return concat(".snd", fields.array(), AUDIO);
  }
}
