package io.speechbeam.codec.internal.format.rtp.payload;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a stretch of packets is.
 *
 * @param format how to decode them, or null unless they are {@link Kind#SPEECH}
 * @param remark what is left out, or what is odd about speech
 * @param clockRate what their timestamps probably count in a second
 * @param hasTrailers whether each payload has a few bytes after its samples
 */
public record Verdict(
    Kind kind, @Nullable PayloadFormat format, String remark, int clockRate, boolean hasTrailers) {
  /** Packets of one byte for each sample hold a multiple of 5 ms. */
  private static final int WHOLE_BYTES = 40;

  /** What becomes of a stretch. */
  public enum Kind {
    /** It is decoded. */
    SPEECH,
    /** Key presses, comfort noise and keep-alives, which take no speech away. */
    ASIDE,
    /** Too few packets to say anything of. They are taken as lost. */
    STRAY,
    /** Video, or another protocol that starts like RTP. Leaving it out is no damage. */
    NOT_AUDIO,
    /** Audio that is encrypted or in another codec, whose timestamps may count at another rate. */
    FOREIGN,
    /** Audio whose payloads are malformed or cut short. */
    BROKEN
  }

  /** Returns whether leaving the stretch out loses audio. */
  public boolean losesAudio() {
    return kind == Kind.FOREIGN || kind == Kind.BROKEN;
  }

  /** Returns the part of a payload that is audio. */
  public byte[] audio(byte[] payload) {
    int whole = payload.length / WHOLE_BYTES * WHOLE_BYTES;
    return hasTrailers && whole > 0 ? Arrays.copyOf(payload, whole) : payload;
  }
}
