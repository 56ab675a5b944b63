package io.speechbeam.transforms.channel;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;

/** One recording's way through a {@link Condition}. Not thread-safe. */
public final class Channel {
  private final List<Hop> hops = new ArrayList<>();

  Channel(List<Stage> stages, long seed, String recording) {
    for (Stage stage : stages) {
      hops.add(new Hop(stage, stageSeed(seed, recording, hops.size())));
    }
  }

  /**
   * Replaces the next 160 samples by what comes out of the chain, which is {@link
   * Condition#delaySamples} late. Erased frames are left to each decoder's own concealment.
   */
  public void process(short[] pcm) {
    for (Hop hop : hops) {
      hop.process(pcm);
    }
  }

  /** Returns the codec bits sent so far, in kbit/s; for a chain, by its narrowest stage. */
  public double bitRateKbps() {
    return hops.stream().mapToDouble(Hop::bitRateKbps).min().orElse(0);
  }

  /** Returns the percentage of frames not coded as speech; for a chain, the highest stage's. */
  public double dtxPercent() {
    return 100 * hops.stream().mapToDouble(Hop::dtxShare).max().orElse(0);
  }

  /** Returns the percentage of the frames sent that were erased, compounded over the stages. */
  public double erasurePercent() {
    double lost = 0;
    for (Hop hop : hops) {
      lost += (1 - lost) * hop.erasedShare();
    }
    return 100 * lost;
  }

  private static long stageSeed(long seed, String recording, int position) {
    byte[] key = (seed + ":" + position + ":" + recording).getBytes(StandardCharsets.UTF_8);
    try {
      return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(key)).getLong();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
