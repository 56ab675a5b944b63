package io.speechbeam.transforms.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionTest {
  private static List<Condition> withPattern(String text, String hex) {
    return Condition.parse(text, name -> new ByteArrayInputStream(HexFormat.of().parseHex(hex)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          amr                                  | amr:12.2
          HR + AMR:MR74                        | hr+amr:7.40
          AMR-WB:6.6/23.85,dtx+g729            | amr-wb:6.60,dtx+g729 amr-wb:23.85,dtx+g729
          Noise: -5/10.0 dB,kind=White+efr     | noise:-5+efr noise:10+efr
          level:-36dBov+mnru:20+noise:9,kind=pink | level:-36+mnru:20+noise:9,kind=pink
          hr,ber=0.10/1%,loss=3%               | hr,loss=3%,ber=0.1% hr,loss=3%,ber=1%
          fr                                   | gsm
          efr, burst=2.0, loss = 3.50 %, DTX   | efr,dtx,loss=3.5%,burst=2
          amr:7.4,vad=2,dtx                    | amr:7.40,dtx,vad=2
          hr,loss=0/.5/10%/10%                 | hr,loss=0% hr,loss=0.5% hr,loss=10%
          amr:4.75/5.9+ulaw,loss=100%          | amr:4.75+ulaw,loss=100% amr:5.90+ulaw,loss=100%
          gsm,loss=50%,burst=1/4               | gsm,loss=50%,burst=1 gsm,loss=50%,burst=4
          efr,pattern=gs://b/a+b,c.g192,dtx+hr | efr,dtx,pattern=gs://b/a+b,c.g192+hr
          """)
  void textHasAStandardSpellingThatReadsBack(String text, String names) {
    List<Condition> conditions = withPattern(text, "21");
    assertThat(conditions).map(Condition::name).containsExactly(names.split(" ", -1));
    for (Condition condition : conditions) {
      assertThat(withPattern(condition.name(), "21")).containsExactly(condition);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          opus                      | unknown codec 'opus'
          ''                        | a stage starts with a codec
          hr+                       | a stage starts with a codec
          amr:13                    | '13' is not an AMR mode
          amr:12,2                  | write decimals with a point
          efr:12.2                  | efr has no modes
          gsm,dtx                   | gsm has no DTX
          amr,dtx=off               | dtx takes no value
          amr,vad=2                 | vad is for amr with dtx only
          amr,dtx,vad=3             | vad is 1 or 2
          amr,los=3%                | unknown option 'los=3%'
          amr,loss                  | loss needs a value
          amr,loss=0.03             | loss needs a percent sign
          amr,loss=-1%              | loss takes a number
          amr,loss=1//2%            | loss takes a number
          amr,loss=101%             | loss is at most 100%
          amr,loss=1%,loss=2%       | loss is given twice
          amr,ber=0.001             | ber needs a percent sign
          amr-wb:12.2               | is not an AMR-WB mode
          noise+amr                 | noise needs a number of decibels
          noise:15,kind=brown       | kind is white, pink or speech
          noise:15,file=no/such.wav | there is no noise file no/such.wav
          level:26                  | level is from -60 to 0 dB
          mnru:20,dtx               | mnru takes none
          amr,burst=2               | burst needs loss
          amr,loss=1%,burst=0.5     | at least 1
          amr,loss=70%,burst=2      | burst=2 is too short to erase 70%
          amr,pattern=no/such.g192  | there is no pattern file no/such.g192
          """)
  void mistakeIsNamed(String text, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Condition.parse(text))
        .withMessageStartingWith("condition '" + text + "': ")
        .withMessageContaining(cause);
  }

  @Test
  void hugeSweepIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Condition.parse("hr,loss=1/2/3/4%+".repeat(30) + "hr"))
        .withMessageContaining("more than 1000 conditions");
  }

  @Test
  void tandemAddsDelaysAndCompoundsLoss() {
    Condition tandem = Condition.parse("amr,loss=10%,burst=2+amr:4.75,loss=10%").get(0);
    assertThat(tandem.delaySamples()).isEqualTo(80);
    assertThat(tandem.lossPercent()).isCloseTo(19, within(1e-9));
    assertThat(tandem.nameWithoutLoss()).isEqualTo("amr:12.2,burst=2+amr:4.75");
    assertThat(tandem.nameWithoutErasures()).isEqualTo("amr:12.2+amr:4.75");
  }

  @Test
  void everyCodecMeansFiveCodecsAndEightModes() {
    assertThat(Condition.everyCodec()).hasSize(13).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "216b206b216b216b",
        "6b216b206b216b21",
        "21202121",
        "efbbbf212021210d0a",
        "fffe2100200021002100"
      })
  void patternOfAnyFormErasesItsFramesAndRepeats(String hex) {
    Condition condition = withPattern("pcm,pattern=p", hex).get(0);
    assertThat(condition.lossPercent()).isEqualTo(25);
    assertThat(ChannelTest.erasures(condition, 1, "a", 10)).isEqualTo(".x...x...x");
  }

  @ParameterizedTest
  @ValueSource(strings = {"81007f007f00", "0081007f007f", "817f7f"})
  void patternOfBitErrorsFlipsItsBitsAndRepeats(String hex) {
    Channel channel = withPattern("pcm,pattern=p", hex).get(0).open(1, "a");
    short[] pcm = new short[160];
    channel.process(pcm);
    assertThat(pcm).startsWith((short) 0b1001001001001001, (short) 0b0010010010010010);
    assertThat(channel.bitErrorPercent()).isCloseTo(33.3, within(0.1));
  }

  @Test
  void patternExcludesOnlyTheRandomErrorsOfItsOwnKind() {
    assertThat(withPattern("efr,pattern=p,loss=1%", "7f81")).hasSize(1);
    assertThat(withPattern("efr,pattern=p,ber=1%", "2120")).hasSize(1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> withPattern("efr,pattern=p,loss=1%", "2120"))
        .withMessageContaining("cannot be combined");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> withPattern("efr,pattern=p,ber=1%", "7f81"))
        .withMessageContaining("cannot be combined");
  }

  @Test
  void fingerprintFollowsWhatAPatternHolds() {
    assertThat(withPattern("efr,pattern=p", "2120").get(0).fingerprint())
        .isEqualTo(withPattern("efr,pattern=p", "216b206b").get(0).fingerprint())
        .isNotEqualTo(withPattern("efr,pattern=p", "2021").get(0).fingerprint());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''           | it is empty
          216b20       | it ends in the middle of a 16-bit word
          216b216b6b21 | frame 3 is 0x216B
          216b50007f00 | is it a G.192 bitstream?
          7f007f008200 | bit 3 is 0x0082
          21210a20200a | it goes on after a line break at frame 2
          303130       | frame 1 is 0x30
          """)
  void wrongPatternIsNamed(String hex, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> withPattern("efr,pattern=p.g192", hex))
        .withMessageContaining("cannot use pattern p.g192: ")
        .withMessageContaining(cause);
  }
}
