package io.speechbeam.codec.internal.format.mp4;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.format.ChannelChoice;
import io.speechbeam.codec.internal.format.CodecChoice;
import io.speechbeam.codec.internal.format.frames.AmrBand;
import io.speechbeam.codec.internal.format.frames.AmrSalvage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * AMR tracks in 3GP, MP4 and QuickTime files (ISO/IEC 14496-12, TS 26.244). All of these formats
 * read the same files, and differ in what they write.
 *
 * @param kind {@code 3gp} or {@code mp4}
 */
record ThreeGpFormat(String kind, AmrBand band) implements Format, CodecChoice {
  private static final Set<String> FIRST_BOXES =
      Set.of("ftyp", "styp", "moov", "moof", "free", "skip", "wide");

  @Override
  public String name() {
    return band == AmrBand.WIDE ? kind + "-wb" : kind;
  }

  @Override
  public List<String> extensions() {
    return kind.equals("3gp") ? List.of("3gp", "3gpp", "3ga") : List.of(kind);
  }

  @Override
  public Codec codec() {
    return band.codec();
  }

  @Override
  public @Nullable Format inCodec(Codec codec) {
    return codec == Codec.AMR_WB ? new ThreeGpFormat(kind, AmrBand.WIDE) : null;
  }

  @Override
  public boolean takesEitherAmr() {
    return true;
  }

  @Override
  public boolean recognizes(byte[] head) {
    String type = head.length < 8 ? "" : new String(head, 4, 4, ISO_8859_1);
    // Four lower-case letters are also quiet mu-law, which has no small byte before them.
    return (FIRST_BOXES.contains(type) && head[0] == 0)
        || (type.equals("mdat") && head[0] >> 5 == 0);
  }

  @Override
  public boolean holds(FrameType type) {
    return band.holds(type);
  }

  @Override
  public FrameWriter create(Output output, String streamName) {
    return new ThreeGpWriter(output, band, kind.equals("3gp") ? "3gp4" : "mp42");
  }

  @Override
  public List<AudioStream> open(Input input, ReadOptions options) throws IOException {
    if (!recognizes(input.peek(8))) {
      throw input.refusal("not a 3GP or MP4 file: it does not start with an ftyp box");
    }
    input.makeSeekable();
    Movie movie = new Movie(input);
    List<Track> audio = movie.tracks().stream().filter(Track::isAudio).toList();
    List<Track> amr = audio.stream().filter(Track::isAmr).toList();
    if (amr.isEmpty() && !audio.isEmpty() && !movie.isDamaged()) {
      String names = audio.stream().map(Track::coding).distinct().collect(Collectors.joining(", "));
      throw input.unsupported("the audio is " + names + "; of 3GP and MP4 only AMR is supported");
    }
    if (audio.isEmpty() && movie.hasIndex() && !movie.isDamaged()) {
      throw input.refusal("a 3GP or MP4 file with no audio track");
    }
    ChannelChoice.of(input, options, 1);
    if (amr.stream().noneMatch(track -> track.table.isWhole())) {
      String cause =
          movie.hasIndex()
              ? "the index (moov box) is damaged"
              : "there is no index (moov box), as when a recording is interrupted";
      List<AudioStream> salvaged = salvage(input, movie, cause);
      if (salvaged.isEmpty()) {
        String named = audio.isEmpty() ? "" : "; the index names " + audio.get(0).coding();
        throw input.refusal(cause + ", and no AMR audio was found" + named);
      }
      return salvaged;
    }
    if (!movie.isFragmented() && amr.stream().allMatch(track -> track.table.isEmpty())) {
      List<AudioStream> salvaged =
          salvage(input, movie, "the index (moov box) was never filled in");
      if (!salvaged.isEmpty()) {
        return salvaged;
      }
    }
    return tracks(input, movie, audio, amr.size() > 1);
  }

  private static List<AudioStream> tracks(
      Input input, Movie movie, List<Track> audio, boolean named) throws IOException {
    movie.reportDamage();
    List<AudioStream> streams = new ArrayList<>();
    for (Track track : audio) {
      String name = "track " + track.number;
      if (!track.isAmr()) {
        String why = track.coding() + " is not supported";
        if (track.declaredSamples() > 0) {
          input.warnings().leaveOut("track" + track.number, track.declaredSamples(), why);
        } else {
          input.warnings().damage(name + " is left out: " + why);
        }
      } else if (!track.table.isWhole()) {
        input.warnings().damage(track.offset, name + " is left out: its sample tables are damaged");
      } else {
        String id = named ? "track" + track.number : "";
        streams.add(
            new AudioStream(id, track.band().codec(), name, () -> reader(input, movie, track)));
      }
    }
    return streams;
  }

  private static FrameReader reader(Input input, Movie movie, Track track) throws IOException {
    Samples indexed = track.table.samples(input);
    if (!movie.isFragmented()) {
      return new TrackReader(
          input, track, sample -> indexed.next(sample) || movie.reportAppendedFile());
    }
    Samples fragments = new Fragments(input, movie, track.id);
    return new TrackReader(input, track, sample -> indexed.next(sample) || fragments.next(sample));
  }

  /** Stored AMR frames tell their own lengths, so they can be found without an index. */
  private static List<AudioStream> salvage(Input input, Movie movie, String cause)
      throws IOException {
    long start = movie.mediaStart();
    if (start < 0) {
      return List.of();
    }
    for (AmrBand band : AmrBand.values()) {
      Box.moveTo(input, start);
      AmrSalvage frames = new AmrSalvage(input, band, movie.mediaEnd() - start);
      if (frames.start()) {
        String saved = band.codec().title() + " frames are salvaged from the media data";
        input.warnings().damage(start, cause + "; " + saved);
        return AudioStream.only(band.codec(), "salvaged", frames);
      }
    }
    return List.of();
  }
}
