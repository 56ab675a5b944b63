package io.speechbeam.codec.internal.format.voip;

import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.internal.g726.G726Packing;
import java.util.ArrayList;
import java.util.List;

/** The formats of this package. */
public final class VoipFormats {
  private VoipFormats() {}

  /** Returns them all. */
  public static List<Format> all() {
    List<Format> formats = new ArrayList<>(List.of(g722(), g729(), new G729SerialFormat()));
    for (G726Packing packing : G726Packing.values()) {
      for (int bits = 2; bits <= 5; bits++) {
        formats.add(new G726Format(bits, packing));
      }
    }
    formats.add(new VoxFormat());
    return formats;
  }

  /** Returns raw G.722. */
  public static Format g722() {
    return new G722Format();
  }

  /** Returns raw G.729, which holds only speech. */
  public static Format g729() {
    return new G729Format();
  }

  /** Returns raw G.726 with codes of 2 to 5 bits. */
  public static Format g726(int bits, boolean highBitsFirst) {
    return new G726Format(
        bits, highBitsFirst ? G726Packing.HIGH_BITS_FIRST : G726Packing.LOW_BITS_FIRST);
  }
}
