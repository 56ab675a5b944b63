package io.speechbeam.codec.internal.format.mp4;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.internal.format.frames.AmrBand;
import java.nio.ByteBuffer;

/** What the index says of one track. */
final class Track {
  /** Its place in the file, from 1. */
  final int number;

  final long offset;
  final SampleTable table;
  int id;
  long timescale;

  /** In the timescale. It is 0 where only fragments tell it. */
  long duration;

  String handler = "";

  /** The four-character code of its first sample entry. */
  String entry = "";

  private int objectType;

  Track(int number, long offset, SampleTable table) {
    this.number = number;
    this.offset = offset;
    this.table = table;
  }

  /** Takes the start of the body of the {@code stsd} box. */
  void describe(ByteBuffer stsd) {
    entry = Box.fourCharacters(stsd.position(12));
    objectType = objectType(stsd);
  }

  boolean isAmr() {
    return entry.equals(sampleEntry(band()));
  }

  /** Returns the band of a track that {@link #isAmr}. */
  AmrBand band() {
    return entry.equals(sampleEntry(AmrBand.WIDE)) ? AmrBand.WIDE : AmrBand.NARROW;
  }

  static String sampleEntry(AmrBand band) {
    return band == AmrBand.WIDE ? "sawb" : "samr";
  }

  /** Returns the length that the index declares, in samples at 8 kHz. */
  long declaredSamples() {
    return timescale == 0 ? 0 : (long) ((double) duration * Codec.SAMPLE_RATE / timescale);
  }

  boolean isAudio() {
    return isAmr() || handler.equals("soun");
  }

  /** Returns the name of an audio track's coding. */
  String coding() {
    return switch (entry) {
      case "samr" -> "AMR-NB";
      case "sawb" -> "AMR-WB";
      case "sawp" -> "AMR-WB+";
      case "sevs" -> "EVS";
      case "sevc", "secb", "secw" -> "EVRC";
      case "sqcp", "Qclp" -> "QCELP";
      case "ssmv" -> "SMV";
      case "mp4a" -> mpegCoding();
      case ".mp3" -> "MP3";
      case "Opus" -> "Opus";
      case "fLaC" -> "FLAC";
      case "alac" -> "ALAC";
      case "ac-3", "ec-3" -> "AC-3";
      case "ima4" -> "IMA ADPCM";
      case "ilbc" -> "iLBC";
      case "agsm" -> "GSM-FR";
      case "alaw", "ulaw" -> "G.711";
      case "sowt", "twos", "lpcm", "ipcm", "fpcm", "raw ", "in24", "in32", "fl32", "fl64" -> "PCM";
      case "enca", "drms" -> "encrypted";
      default -> "of the type '" + entry.replaceAll("[^ -~]", "?") + "'";
    };
  }

  private String mpegCoding() {
    return switch (objectType) {
      case 0x69, 0x6B -> "MP3";
      case 0xA0, 0xD1 -> "EVRC";
      case 0xDD -> "Vorbis";
      case 0xE1 -> "QCELP";
      default -> "AAC";
    };
  }

  /** Finds the first field of the decoder configuration in {@code esds} (ISO/IEC 14496-1). */
  private static int objectType(ByteBuffer stsd) {
    String text = ISO_8859_1.decode(stsd).toString();
    int box = text.indexOf("esds");
    if (box < 0 || box + 32 > text.length()) {
      return 0;
    }
    int configuration = afterTagAndLength(text, box + 8) + 3;
    return text.charAt(configuration) == 4
        ? text.charAt(afterTagAndLength(text, configuration))
        : 0;
  }

  private static int afterTagAndLength(String descriptor, int start) {
    int last = start + 1;
    while (last < start + 4 && descriptor.charAt(last) >= 0x80) {
      last++;
    }
    return last + 1;
  }
}
