package io.speechbeam.codec.internal.format.frames;

import static io.speechbeam.codec.internal.format.frames.GsmSequenceSyntax.Flag.BFI;
import static io.speechbeam.codec.internal.format.frames.GsmSequenceSyntax.Flag.SID;
import static io.speechbeam.codec.internal.format.frames.GsmSequenceSyntax.Flag.SP;
import static io.speechbeam.codec.internal.format.frames.GsmSequenceSyntax.Flag.TAF;
import static io.speechbeam.codec.internal.format.frames.GsmSequenceSyntax.Flag.UFI;
import static io.speechbeam.codec.internal.format.frames.GsmSequenceSyntax.Flag.VAD;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.format.FrameChannels;
import io.speechbeam.codec.internal.format.Magic;
import java.io.IOException;
import java.util.List;

/** The formats that are a plain sequence of one codec's frames. */
public final class FrameFormats {
  private FrameFormats() {}

  /** Returns them all. */
  public static List<Format> all() {
    return List.of(
        new AmrFormat(AmrBand.NARROW),
        new AmrFormat(AmrBand.WIDE),
        fixed("efr", Codec.EFR, PackedSyntax.EFR),
        fixed("hr", Codec.HR, PackedSyntax.HR),
        fixed("hr-rfc5993", Codec.HR, new Rfc5993Syntax()),
        fixed("gsm", Codec.FR, PackedSyntax.FR),
        fixed("amr-cod", Codec.AMR, new AmrSequenceSyntax(AmrSequenceSyntax.TRANSMITTED)),
        fixed("amr-dec", Codec.AMR, new AmrSequenceSyntax(AmrSequenceSyntax.RECEIVED)),
        transmitted("efr-cod", Codec.EFR),
        fixed("efr-dec", Codec.EFR, new GsmSequenceSyntax(Codec.EFR, 1, BFI, SID, TAF)),
        transmitted("hr-cod", Codec.HR),
        fixed("hr-dec", Codec.HR, new GsmSequenceSyntax(Codec.HR, 0, BFI, UFI, SID, TAF)),
        fixed("gsm-cod", Codec.FR, new GsmSequenceSyntax(Codec.FR, 0)));
  }

  /** Returns whether the next bytes are stored AMR frames, as far as a few of them can show. */
  public static boolean startsWithAmr(Input input, AmrBand band) throws IOException {
    byte[] head = input.peek(4 * AmrBand.MAX_LENGTH);
    return Magic.at(head, 0, band.magic()) || AmrFormat.chainedFrames(head, band) >= 0;
  }

  /** Returns the streams of the stored AMR frames that follow the input's position. */
  public static List<AudioStream> amrStreams(
      Input input, AmrBand band, int channels, ReadOptions options) throws IOException {
    return FrameChannels.streams(
        input, band.codec(), channels, options, () -> new AmrFileReader(input, band, channels));
  }

  private static Format fixed(String name, Codec codec, FrameSyntax syntax) {
    return new FixedFrameFormat(name, codec, syntax, false);
  }

  private static Format transmitted(String name, Codec codec) {
    return new FixedFrameFormat(name, codec, new GsmSequenceSyntax(codec, 0, VAD, SP), true);
  }
}
