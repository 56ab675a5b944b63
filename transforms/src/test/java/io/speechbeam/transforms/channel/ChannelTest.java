package io.speechbeam.transforms.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelTest {
  /** Returns x for each frame that comes out as silence, and a dot for the others. */
  static String erasures(Condition condition, long seed, String name, int frames) {
    Channel channel = condition.open(seed, name);
    StringBuilder text = new StringBuilder();
    short[] pcm = new short[160];
    for (int i = 0; i < frames; i++) {
      Arrays.fill(pcm, (short) 1000);
      channel.process(pcm);
      text.append(pcm[159] == 0 ? 'x' : '.');
    }
    return text.toString();
  }

  private static Condition condition(String text) {
    return Condition.parse(text).get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pcm,loss=20% | 20 | 1.25",
        "pcm,loss=5%,burst=1 | 5 | 1",
        "pcm,loss=10%,burst=4 | 10 | 4",
        "pcm,loss=10%+pcm,loss=10% | 19 | 1.235"
      })
  void lossHasTheRateAndBurstsAskedFor(String text, double percent, double burst) {
    String frames = erasures(condition(text), 1, "a.wav", 100_000);
    double erased = (double) frames.chars().filter(c -> c == 'x').count();
    assertThat(erased / 1000).isCloseTo(percent, withinPercentage(6));
    long bursts = Pattern.compile("x+").matcher(frames).results().count();
    assertThat(erased / (double) bursts).isCloseTo(burst, withinPercentage(4));
  }

  @Test
  void firstFramesAreErasedAtTheSameRate() {
    Condition bursty = condition("pcm,loss=30%,burst=10");
    int erased = 0;
    for (int file = 0; file < 2000; file++) {
      erased += erasures(bursty, 1, file + ".wav", 1).equals("x") ? 1 : 0;
    }
    assertThat(erased).isBetween(540, 660);
  }

  @Test
  void erasuresFollowTheSeedAndTheName() {
    Condition lossy = condition("pcm,loss=30%");
    assertThat(erasures(lossy, 1, "a.wav", 40))
        .as("a published study must be repeatable with any later release")
        .isEqualTo("..x.x...................xxx.x...x..x..xx")
        .isNotEqualTo(erasures(lossy, 2, "a.wav", 40))
        .isNotEqualTo(erasures(lossy, 1, "b.wav", 40));
  }
}
