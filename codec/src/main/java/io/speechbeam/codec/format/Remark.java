package io.speechbeam.codec.format;

/**
 * Something that a conversion did as asked, but that the user may not have meant. It is no damage.
 * A job counts its streams by remark, and says each once.
 */
public enum Remark {
  /** Audio of more than 8 kHz was brought down to 8 kHz. */
  NARROWED(
      "wideband audio was narrowed to 8 kHz; amr-wb, g722 or --output-rate 16000 keeps its upper"
          + " band"),
  /** Channels that differ, such as the two sides of a call, were averaged. */
  MIXED("channels that differ were mixed into one; --channels keep or split keeps them apart"),
  /** EFR was decoded and encoded as AMR 12.2, or the reverse, though they are the same codec. */
  REPACKABLE(
      "speech was coded a second time between GSM-EFR and AMR 12.2; --repack moves it bit for bit");

  private final String text;

  Remark(String text) {
    this.text = text;
  }

  /** Returns what happened and the option that avoids it, for people. */
  public String text() {
    return text;
  }
}
