package io.speechbeam.codec.internal.efr;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.SidCodeword;
import io.speechbeam.codec.internal.Tables;
import io.speechbeam.codec.internal.amr.AmrLayouts;

/** The bits of enhanced full rate frames. */
public final class EfrFrames {
  /** The parameters of GSM 06.60 table 6, which AMR 12.2 took over. */
  public static final FrameLayout LAYOUT = AmrLayouts.speech(AmrMode.MR122);

  /** 95 ones (GSM 06.62), with the thresholds of GSM 06.81. */
  public static final SidCodeword SID_CODEWORD =
      new SidCodeword(LAYOUT, Tables.ints("efr/sid-codeword-bits"), true, 2, 16);

  private EfrFrames() {}
}
