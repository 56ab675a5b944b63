package io.speechbeam.codec.internal.hr;

import static io.speechbeam.codec.internal.hr.Vselp.SUBFRAMES;
import static io.speechbeam.codec.internal.hr.Vselp.UNVOICED;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.StreamState;

/**
 * The excitation of comfort noise, alike in encoder and decoder (GSM 06.22 clauses 6.1 and 6.2):
 * random codewords, at the mean GS of the seven speech frames before the pause.
 */
final class NoiseExcitation implements StreamState {
  private static final int SEED = 0x1091988;

  /** 1/7 in Q15: with it, a sum of 28 thirty-seconds becomes a mean. */
  private static final int SEVENTH = 0x1249;

  private final int[] recentGs = new int[7 * SUBFRAMES];
  private int next;
  private int gainCode;
  private int register;

  void recordSpeech(short[] parameters) {
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      recentGs[next + subframe] =
          VselpGains.gs(parameters[Vselp.MODE], parameters[Vselp.gainCode(subframe)]);
    }
    next = (next + SUBFRAMES) % recentGs.length;
  }

  void startPause() {
    register = SEED;
    int sum = 0;
    for (int gs : recentGs) {
      sum += HrMath.shiftRounded(gs, 5);
    }
    int mean = sum + HrMath.weigh(sum, SEVENTH);
    int nearest = Integer.MAX_VALUE;
    for (int code = 0; code < VselpGains.SIZE; code++) {
      int distance = Math.abs(mean - VselpGains.gs(UNVOICED, code));
      if (distance < nearest) {
        nearest = distance;
        gainCode = code;
      }
    }
  }

  /** Writes the mode and the subframes' parameters of one frame of noise. */
  void generate(short[] parameters) {
    parameters[Vselp.MODE] = UNVOICED;
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      parameters[Vselp.firstCode(subframe)] = nextCodeword();
      parameters[Vselp.secondCode(subframe)] = nextCodeword();
      parameters[Vselp.gainCode(subframe)] = (short) gainCode;
    }
  }

  /** Takes seven bits from a shift register of 31. */
  private short nextCodeword() {
    int code = 0;
    for (int bit = 0; bit < 7; bit++) {
      register = register >> 1 | ((register ^ register >> 2) & 1) << 30;
      code = code << 1 | (register & 1);
    }
    return (short) code;
  }

  @Override
  public void exchange(StateExchange state) {
    state.values(recentGs);
    next = state.value(next);
    gainCode = state.value(gainCode);
    register = state.value(register);
  }
}
