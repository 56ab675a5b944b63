package io.speechbeam.codec.format;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameCounts;
import io.speechbeam.codec.Transcoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes one stream, given as frames of any codec, as one file of the target. Every frame in gives
 * one frame out, so the timeline holds; memory does not depend on the length.
 */
public final class Conversion implements FrameWriter {
  private final Target target;
  private final Output output;
  private final FrameWriter writer;
  private final @Nullable Transcoder transcoder;
  private final Substitution substitution;
  private final FrameCounts read = new FrameCounts();
  private final FrameCounts written = new FrameCounts();
  private long homingResets;

  /** Starts the file. Only some formats store the stream's name. */
  public Conversion(Target target, Output output, String streamName) throws IOException {
    Codec codec = target.codec();
    this.target = target;
    this.output = output;
    this.writer = target.format().create(output, streamName);
    this.transcoder = codec == null ? null : new Transcoder(codec, target.settings());
    this.substitution = new Substitution(target.format());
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

  /** Writes a frame, and returns what was stored for it, which is valid until the next call. */
  public Frame convert(Frame frame) throws IOException {
    read.add(frame);
    Frame coded = frame;
    if (transcoder != null) {
      coded = transcoder.process(frame);
      homingResets += transcoder.wasHomed() ? 1 : 0;
    }
    Frame storable = substitution.apply(coded);
    written.add(storable);
    writer.write(storable);
    return storable;
  }

  @Override
  public void finish() throws IOException {
    writer.finish();
    output.flush();
  }

  /** Returns the tally of the source's frames so far. */
  public FrameCounts framesRead() {
    return read;
  }

  /** Returns the tally of the target's frames so far. */
  public FrameCounts framesWritten() {
    return written;
  }

  /** Returns how many homing frames have reset the decoder or the encoder. */
  public long homingResets() {
    return homingResets;
  }

  /** Returns what was done about frames that the target cannot hold, and the like. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(substitution.notes());
    int modes = target.settings().modeCount();
    if (target.codec() == Codec.AMR && modes > 1 && read.frames() > modes) {
      notes.add(
          "the mode file has " + modes + " modes for " + read.frames() + " frames; its last holds");
    }
    return notes;
  }
}
