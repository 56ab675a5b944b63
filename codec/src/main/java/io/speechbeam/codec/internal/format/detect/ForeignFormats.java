package io.speechbeam.codec.internal.format.detect;

import io.speechbeam.codec.internal.format.Magic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Names the formats that turn up in archives and cannot be decoded. Each magic has at least four
 * bytes, and more where those are quiet G.711 samples, so that no raw recording is taken for one.
 */
final class ForeignFormats {
  /** A file is {@code name} if it starts with {@code start} and has {@code more} at an offset. */
  private record Mark(String name, String start, int offset, String more) {
    Mark(String name, String start) {
      this(name, start, 0, "");
    }
  }

  /** Audio and video, which FFmpeg may be able to decode. */
  private static final List<Mark> MEDIA =
      List.of(
          new Mark("SILK", "#!SILK"),
          new Mark("SILK", "\2#!SILK"),
          new Mark("EVS", "#!EVS_MC"),
          new Mark("EVRC", "#!EVRC"),
          new Mark("iLBC", "#!iLBC"),
          new Mark("QCELP or EVRC in a QCP file", "RIFF", 8, "QLCM"),
          new Mark("an AVI video", "RIFF", 8, "AVI "),
          new Mark("Wave64", "riff.\221\317\21"),
          new Mark("FLAC", "fLaC", 5, "\0\0\42"),
          new Mark("AIFF", "FORM", 8, "AIF"),
          new Mark("CAF", "caff\0\1"),
          new Mark("WMA (ASF)", "0&\262u\216f\317\21"),
          new Mark("Matroska or WebM", "\32E\337\243"),
          new Mark("AAC", "ADIF"),
          new Mark("compressed with shorten", "ajkg\1"),
          new Mark("compressed with shorten", "ajkg\2"),
          new Mark("compressed with shorten", "ajkg\3"),
          new Mark("WavPack", "wvpk", 9, "\4"),
          new Mark("Monkey's Audio", "MAC ", 5, "\17"),
          new Mark("RealMedia", ".RMF\0\0"),
          new Mark("RealAudio", ".ra\375\0"),
          new Mark("Creative Voice", "Creative Voice File"),
          new Mark("DSS dictation", "\2dss"),
          new Mark("DSS dictation", "\3dss"),
          new Mark("DSS dictation", "\3ds2"),
          new Mark("MIDI", "MThd\0\0\0\6"),
          new Mark("a Flash video", "FLV\1", 5, "\0\0\0"));

  private static final List<Mark> OTHERS =
      List.of(
          new Mark("a Janus recording (janus-pp-rec converts it)", "MJR0000"),
          new Mark("a Janus recording (janus-pp-rec converts it)", "MEETECHO"),
          new Mark("a NetMon capture (editcap converts it to pcap)", "GMBU", 5, "\2"),
          new Mark("a NetMon capture (editcap converts it to pcap)", "RTSS", 5, "\1"),
          new Mark("a snoop capture (editcap converts it to pcap)", "snoop\0\0\0"),
          new Mark("a WebP image", "RIFF", 8, "WEBP"),
          new Mark("a ZIP file", "PK\3\4"),
          new Mark("a ZIP file", "PK\5\6"),
          new Mark("a tar file", "", 257, "ustar\0"),
          new Mark("a tar file", "", 257, "ustar  "),
          new Mark("a 7z file", "7z\274\257\47\34"),
          new Mark("a RAR file", "Rar!\32\7"),
          new Mark("compressed with bzip2", "BZh", 4, "1AY&SY"),
          new Mark("compressed with xz", "\3757zXZ\0"),
          new Mark("compressed with Zstandard", "(\265/\375"),
          new Mark("a PDF document", "%PDF-"),
          new Mark("a PNG image", "\211PNG\r\n"),
          new Mark("a JPEG image", "\377\330\377", 6, "JFIF"),
          new Mark("a JPEG image", "\377\330\377", 6, "Exif"),
          new Mark("a GIF image", "GIF8", 5, "a"),
          new Mark("an Office document or Thumbs.db", "\320\317\21\340\241\261"),
          new Mark("an SQLite database", "SQLite format"),
          new Mark("a Parquet table", "PAR1\25"),
          new Mark("a program", "\177ELF", 6, "\1"),
          new Mark("a macOS resource fork", "\0\5\26\7\0\2\0\0"),
          new Mark("a macOS folder setting", "\0\0\0\1Bud1"));

  private ForeignFormats() {}

  /** Returns the kind of audio or video file that starts with these bytes, or null. */
  static @Nullable String audio(byte[] head) {
    return Magic.at(head, 0, "OggS\0") ? ogg(head) : find(MEDIA, head);
  }

  /** Returns what else a file that starts with these bytes is, or null. */
  static @Nullable String notAudio(byte[] head) {
    return GzipContent.isGzip(head) ? "compressed with gzip more than once" : find(OTHERS, head);
  }

  private static @Nullable String find(List<Mark> marks, byte[] head) {
    for (Mark mark : marks) {
      if (Magic.at(head, 0, mark.start()) && Magic.at(head, mark.offset(), mark.more())) {
        return mark.name();
      }
    }
    return null;
  }

  /** Returns what files with this extension, in lower case, are, or null. */
  static @Nullable String byExtension(String extension) {
    return switch (extension) {
      case "g729b" -> "G.729 with silence descriptors that nothing marks";
      case "g723", "g7231", "723" -> "G.723.1";
      case "g728" -> "G.728";
      case "g719" -> "G.719";
      case "siren7", "siren14" -> "G.722.1 (Siren)";
      case "adpcm", "ima" -> "ADPCM";
      case "ilbc", "lbc" -> "iLBC";
      case "silk", "slk" -> "SILK";
      case "evs" -> "EVS";
      case "c2" -> "Codec 2";
      case "mp3" -> "MP3";
      case "aac" -> "AAC";
      case "ac3" -> "AC-3";
      case "opus" -> "Opus";
      case "shn" -> "compressed with shorten";
      default -> null;
    };
  }

  private static String ogg(byte[] head) {
    if (Magic.within(head, "OpusHead")) {
      return "Opus in an Ogg file";
    }
    if (Magic.within(head, "Speex   ")) {
      return "Speex in an Ogg file";
    }
    if (Magic.within(head, "\177FLAC")) {
      return "FLAC in an Ogg file";
    }
    return Magic.within(head, "\1vorbis") ? "Vorbis in an Ogg file" : "an Ogg file";
  }
}
