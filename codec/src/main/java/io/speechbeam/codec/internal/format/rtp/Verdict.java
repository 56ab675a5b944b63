package io.speechbeam.codec.internal.format.rtp;

import org.jspecify.annotations.Nullable;

/**
 * What a stream's packets of one payload type are.
 *
 * @param format how to decode them, or null if they are left out
 * @param isAside whether they are keys, comfort noise or keep-alives, which take no speech away
 * @param remark what was left out, or what is odd about what was not
 */
record Verdict(
    @Nullable PayloadFormat format, boolean isAside, String remark, boolean isWorthNoting) {
  static Verdict speech(PayloadFormat format, String remark) {
    return new Verdict(format, false, remark, !remark.isEmpty());
  }

  static Verdict aside(String what) {
    return new Verdict(null, true, what, false);
  }

  static Verdict leftOut(String what) {
    return new Verdict(null, false, what, true);
  }
}
