package io.speechbeam.codec.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ObjectInputStream;
import java.util.Base64;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReadOptionsTest {
  /** What the first release serialized, as a running job holds it. */
  private static final String RELEASED =
      """
      rO0ABXNyACZpby5zcGVlY2hiZWFtLmNvZGVjLmZvcm1hdC5SZWFkT3B0aW9ucwAAAAAAAAABAgAFSQAHY2hhbm5l
      bEkABHJhdGVaAAZzdHJpY3RMAAZmb3JtYXR0ABJMamF2YS9sYW5nL1N0cmluZztbAAhwYXlsb2Fkc3QAE1tMamF2
      YS9sYW5nL1N0cmluZzt4cAAAAAIAAB9AAXQABHVsYXd1cgATW0xqYXZhLmxhbmcuU3RyaW5nO63SVufpHXtHAgAA
      eHAAAAAA
      """;

  @Test
  void optionsOfTheFirstReleaseKeepTheirMeaningAndTheirText() throws Exception {
    byte[] bytes = Base64.getMimeDecoder().decode(RELEASED);
    ReadOptions options =
        (ReadOptions) new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
    assertThat(options).hasToString("from=ulaw rate=8000 channel=2 strict=true rtp=[]");
    assertThat(options.rawChannels()).isEqualTo(1);
    assertThat(options.linearRate()).isEqualTo(8000);
  }

  @Test
  void eachLaterOptionChangesTheText() {
    ReadOptions plain = ReadOptions.defaults();
    assertThat(
            Stream.of(
                    plain,
                    plain.withChannel(ReadOptions.KEEP),
                    plain.withRawChannels(2),
                    plain.withLinearRate(16_000),
                    plain.withFfmpegFallback(true))
                .map(ReadOptions::toString))
        .doesNotHaveDuplicates();
  }
}
