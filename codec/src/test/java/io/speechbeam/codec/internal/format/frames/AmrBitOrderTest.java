package io.speechbeam.codec.internal.format.frames;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.AmrWbMode;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.internal.Bits;
import io.speechbeam.codec.internal.amr.AmrLayouts;
import io.speechbeam.codec.internal.amrwb.common.AmrWbLayouts;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class AmrBitOrderTest {
  @Property(seed = "1", tries = 500)
  void readsWhatWasWrittenAtAnyBitAndNothingAroundIt(
      @ForAll AmrBand band,
      @ForAll @IntRange(max = 8) int index,
      @ForAll @IntRange(max = 7) int skip,
      @ForAll long seed) {
    Random random = new Random(seed);
    int mode = index % band.sid();
    FrameLayout layout =
        band == AmrBand.WIDE
            ? AmrWbLayouts.speech(AmrWbMode.ofIndex(mode))
            : AmrLayouts.speech(AmrMode.ofIndex(mode));
    short[] values = new short[layout.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (short) random.nextInt(1 << layout.width(i));
    }
    byte[] packed = new byte[(layout.bits() + 7) / 8];
    AmrBitOrder.of(band, mode).pack(values, packed, 0);

    byte[] amidOnes = new byte[1 + (skip + layout.bits() + 7) / 8];
    Arrays.fill(amidOnes, (byte) -1);
    for (int bit = 0; bit < layout.bits(); bit++) {
      int at = 8 + skip + bit;
      amidOnes[at >> 3] ^= (byte) ((1 - Bits.get(packed, 0, bit)) << (~at & 7));
    }
    short[] read = new short[values.length];
    AmrBitOrder.of(band, mode).unpack(amidOnes, 1, skip, read);
    assertThat(read).isEqualTo(values);
  }
}
