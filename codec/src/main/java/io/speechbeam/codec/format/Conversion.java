package io.speechbeam.codec.format;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameCounts;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.Transcoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes one stream, given as frames of any codec, as one file of the target. Every frame in gives
 * one frame out, so the timeline holds; memory does not depend on the length.
 */
public final class Conversion implements FrameWriter {
  /** What one channel's frames pass through. */
  private record Chain(@Nullable Transcoder transcoder, Substitution substitution) {}

  private final Target target;
  private final Output output;
  private final @Nullable AudioStream source;
  private final FrameWriter writer;
  private final Chain[] chains;
  private final FrameCounts read = new FrameCounts();
  private final FrameCounts written = new FrameCounts();
  private int nextChannel;
  private long homingResets;
  private boolean repackable;

  /** Starts a file of one channel. Only some formats store the stream's name. */
  public Conversion(Target target, Output output, String streamName) throws IOException {
    this(null, target, output, streamName);
  }

  /**
   * Starts a file for the frames of a stream, with as many channels as that has.
   *
   * @throws FormatException if the target cannot hold so many
   */
  public Conversion(Target target, Output output, String streamName, AudioStream source)
      throws IOException {
    this(source, target.forSource(source.codec()), output, streamName);
  }

  private Conversion(@Nullable AudioStream source, Target target, Output output, String streamName)
      throws IOException {
    Format format = target.format();
    int channels = source == null ? 1 : source.channels();
    if (channels > format.maxChannels()) {
      throw new FormatException(
          streamName,
          "it has %d channels, and %s holds %d; --channels split writes a file for each"
              .formatted(channels, format.name(), format.maxChannels()));
    }
    EncoderSettings settings = target.settings();
    if (source != null && channels > 1 && settings.outputRate() == 0) {
      // Each channel would otherwise take the rate of its own first frame.
      settings = settings.withOutputRate(source.codec().sampleRate());
    }
    this.target = target;
    this.output = output;
    this.source = source;
    this.writer = format.create(output, streamName, channels);
    this.chains = new Chain[channels];
    Codec codec = target.codec();
    for (int i = 0; i < channels; i++) {
      chains[i] =
          new Chain(
              codec == null ? null : new Transcoder(codec, settings), new Substitution(format));
    }
  }

  /** Converts all that a reader gives, and finishes the file. */
  public void writeAll(FrameReader reader) throws IOException {
    Frame frame = new Frame();
    while (reader.read(frame)) {
      write(frame);
    }
    finish();
  }

  @Override
  public void write(Frame frame) throws IOException {
    convert(frame);
  }

  /**
   * Writes a frame, and returns what was stored for it, which is valid until the next call. The
   * channels take turns.
   */
  public Frame convert(Frame frame) throws IOException {
    Chain chain = chains[nextChannel];
    nextChannel = nextChannel + 1 == chains.length ? 0 : nextChannel + 1;
    read.add(frame);
    Frame coded = frame;
    Transcoder transcoder = chain.transcoder();
    if (transcoder != null) {
      coded = transcoder.process(frame);
      homingResets += transcoder.wasHomed() ? 1 : 0;
      repackable |= frame.codec() != coded.codec() && isEfrSpeech(frame) && isEfrSpeech(coded);
    }
    Frame storable = chain.substitution().apply(coded);
    written.add(storable);
    writer.write(storable);
    return storable;
  }

  @Override
  public void finish() throws IOException {
    writer.finish();
    output.flush();
  }

  /** Returns the tally of the source's frames so far, of all channels together. */
  public FrameCounts framesRead() {
    return read;
  }

  /** Returns the tally of the target's frames so far, of all channels together. */
  public FrameCounts framesWritten() {
    return written;
  }

  /** Returns how many homing frames have reset the decoder or the encoder. */
  public long homingResets() {
    return homingResets;
  }

  /** Returns what was done about frames that the target cannot hold, and the like. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    long recoded = 0;
    for (int i = 0; i < chains.length; i++) {
      Transcoder transcoder = chains[i].transcoder();
      recoded += transcoder == null ? 0 : transcoder.framesNotRepacked();
      for (String note : chains[i].substitution().notes()) {
        notes.add(chains.length == 1 ? note : "channel " + (i + 1) + ": " + note);
      }
    }
    if (recoded > 0) {
      notes.add(recoded + " frames were encoded again, since --repack takes only EFR and AMR 12.2");
    }
    int modes = target.settings().modeCount();
    long frames = read.frames() / chains.length;
    boolean hasModes = target.codec() == Codec.AMR || target.codec() == Codec.AMR_WB;
    if (hasModes && modes > 1 && frames > modes) {
      notes.add("the mode file has " + modes + " modes for " + frames + " frames; its last holds");
    }
    return notes;
  }

  /** Returns what this conversion has done so far that another option would avoid. */
  public Set<Remark> remarks() {
    Set<Remark> remarks = EnumSet.noneOf(Remark.class);
    for (Chain chain : chains) {
      if (chain.transcoder() != null && chain.transcoder().hasNarrowed()) {
        remarks.add(Remark.NARROWED);
      }
    }
    if (source != null && source.storedRate() > Codec.SAMPLE_RATE && !source.codec().isWideband()) {
      remarks.add(Remark.NARROWED); // By the reader, which resampled it.
    }
    if (source != null && source.hasMixedDifferentChannels()) {
      remarks.add(Remark.MIXED);
    }
    if (repackable && !target.settings().repack()) {
      remarks.add(Remark.REPACKABLE);
    }
    return remarks;
  }

  /** AMR at 12.2 kbit/s is EFR under another name (TS 26.071). */
  private static boolean isEfrSpeech(Frame frame) {
    return frame.type() == FrameType.SPEECH
        && (frame.codec() == Codec.EFR
            || (frame.codec() == Codec.AMR && frame.mode() == AmrMode.MR122));
  }
}
