package io.speechbeam.transforms.records;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.FrameType;
import io.speechbeam.schemas.CodedFrame;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.schemas.FrameKind;
import io.speechbeam.schemas.FrameParameters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Converts between chunks and parameter records, which hold the same frames. */
public final class ParameterRecords {
  private ParameterRecords() {}

  /**
   * Returns a record for each frame of a chunk. A chunk without frames gives none, unless it has
   * the end mark: that becomes a record of the kind {@code END}, which is no frame.
   *
   * @throws MalformedRecordException if it is not a valid chunk
   */
  public static List<FrameParameters> of(FrameChunk chunk) {
    List<FrameParameters> records = new ArrayList<>();
    long position = chunk.getPosition();
    for (Frame frame : Chunks.frames(chunk)) {
      records.add(describe(chunk, position++, frame));
    }
    if (records.isEmpty() && chunk.getEndOfStream()) {
      FrameParameters mark =
          describe(chunk, position, new Frame().set(Chunks.codec(chunk), FrameType.NO_DATA));
      mark.setKind(FrameKind.END);
      mark.setMode(null);
      mark.setEndOfStream(true);
      records.add(mark);
    }
    return records;
  }

  /**
   * Returns a record as a chunk of one frame, or of none if it is only an end mark.
   *
   * @throws MalformedRecordException if a parameter is missing, unknown or out of range
   */
  public static FrameChunk toChunk(FrameParameters record) {
    if (record.getKind() == FrameKind.END) {
      Fields.checkPlace(record.getVersion(), record.getStreamId(), record.getPosition());
      return chunk(record, new ArrayList<>(), true);
    }
    CodedFrame frame = Chunks.coded(toFrame(record));
    return chunk(record, new ArrayList<>(List.of(frame)), record.getEndOfStream());
  }

  private static FrameChunk chunk(FrameParameters record, List<CodedFrame> frames, boolean last) {
    return new FrameChunk(
        Fields.VERSION,
        record.getStreamId(),
        record.getPosition(),
        Fields.codec(record.getCodec()).id(),
        frames,
        record.getEventTime(),
        last);
  }

  /**
   * Returns a record's frame.
   *
   * @throws MalformedRecordException if a parameter is missing, unknown or out of range
   */
  public static Frame toFrame(FrameParameters record) {
    Fields.checkPlace(record.getVersion(), record.getStreamId(), record.getPosition());
    Codec codec = Fields.codec(record.getCodec());
    Map<String, Integer> parameters = record.getParameters();
    Frame frame = new Frame();
    try {
      Fields.start(frame, codec, record.getKind(), record.getMode(), !parameters.isEmpty());
      if (codec.isSampleBased() ? !parameters.isEmpty() : !record.getSamples().isEmpty()) {
        throw new MalformedRecordException(
            codec.title() + " has no " + (codec.isSampleBased() ? "parameters" : "samples"));
      }
      int size = codec.isSampleBased() ? fill(frame, record.getSamples()) : fill(frame, parameters);
      if (codec == Codec.AMR_WB) {
        frame.set(frame.type(), frame.wideMode(), size);
      } else {
        frame.set(codec, frame.type(), frame.mode(), size);
      }
      frame.setFlags(record.getFlags());
      return frame;
    } catch (MalformedRecordException e) {
      throw new MalformedRecordException("frame " + record.getPosition() + ": " + e.getMessage());
    }
  }

  private static FrameParameters describe(FrameChunk chunk, long position, Frame frame) {
    Map<String, Integer> parameters = new LinkedHashMap<>();
    List<Integer> samples = new ArrayList<>();
    FrameLayout layout = frame.layout();
    for (int i = 0; i < frame.size(); i++) {
      int value = frame.values()[i];
      if (frame.codec().isSampleBased()) {
        samples.add(value);
      } else {
        parameters.put(layout.name(i), value);
      }
    }
    FrameParameters record = new FrameParameters();
    record.setVersion(Fields.VERSION);
    record.setStreamId(chunk.getStreamId());
    record.setPosition(position);
    record.setCodec(frame.codec().id());
    record.setKind(Fields.kind(frame));
    record.setMode(Fields.mode(frame));
    record.setFlags(frame.flags());
    record.setParameters(parameters);
    record.setSamples(samples);
    record.setEventTime(Chunks.timeAt(chunk, position));
    record.setEndOfStream(chunk.getEndOfStream() && position + 1 == Chunks.end(chunk));
    return record;
  }

  private static int fill(Frame frame, List<Integer> samples) {
    FrameLayout layout = frame.layout();
    if (samples.size() > layout.size()) {
      throw new MalformedRecordException(
          "it has " + samples.size() + " samples, not up to " + layout.size());
    }
    boolean linear = frame.codec().isLinear();
    int least = linear ? Short.MIN_VALUE : 0;
    int most = linear ? Short.MAX_VALUE : (1 << layout.width(0)) - 1;
    for (int i = 0; i < samples.size(); i++) {
      frame.values()[i] = inRange("a sample", samples.get(i), least, most);
    }
    return samples.size();
  }

  private static int fill(Frame frame, Map<String, Integer> parameters) {
    if (parameters.isEmpty()) {
      return 0;
    }
    List<String> names = new ArrayList<>();
    // The layout is asked for at each step, because half rate's depends on an early value.
    for (int i = 0; i < frame.layout().size(); i++) {
      String name = frame.layout().name(i);
      Integer value = parameters.get(name);
      if (value == null) {
        throw new MalformedRecordException("the parameter " + name + " is missing");
      }
      frame.values()[i] = inRange(name, value, 0, (1 << frame.layout().width(i)) - 1);
      names.add(name);
    }
    if (parameters.size() > names.size()) {
      String extra = parameters.keySet().stream().filter(n -> !names.contains(n)).toList().get(0);
      throw new MalformedRecordException(
          "a frame of this kind has no parameter '" + Fields.shortened(extra) + "'");
    }
    return names.size();
  }

  private static short inRange(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw new MalformedRecordException(
          name + " is " + value + ", not between " + least + " and " + most);
    }
    return (short) value;
  }
}
