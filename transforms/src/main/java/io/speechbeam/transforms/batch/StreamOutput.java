package io.speechbeam.transforms.batch;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.speechbeam.codec.FrameCounts;
import io.speechbeam.codec.FrameType;
import io.speechbeam.transforms.quality.Measure;
import java.io.Serializable;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** One stream as it was written. Its fields are part of {@link FileOutcome}'s stored form. */
public final class StreamOutput implements Serializable {
  private static final long serialVersionUID = 1;

  String stream = "";
  String file = "";
  long bytes;
  String sha256 = "";

  /** The file's modification time when it was known to be intact; 0 if that is not known. */
  long modified;

  long samples;

  @JsonProperty("frames_read")
  TreeMap<String, Long> framesRead = new TreeMap<>();

  @JsonProperty("frames_written")
  TreeMap<String, Long> framesWritten = new TreeMap<>();

  @JsonProperty("homing_resets")
  long homingResets;

  TreeMap<String, Double> scores = new TreeMap<>();

  /** Why there are no scores although they were asked for. */
  String unscorable = "";

  StreamOutput() {}

  /** Returns the output's path below the output folder. Packed streams share one. */
  public String file() {
    return file;
  }

  /** Returns the output's size. */
  public long bytes() {
    return bytes;
  }

  /** Returns the output's SHA-256 in hexadecimal. */
  public String sha256() {
    return sha256;
  }

  /** Returns the duration in samples at 8 kHz. */
  public long samples() {
    return samples;
  }

  /** Returns how many frames of a type the input had. */
  public long framesRead(FrameType type) {
    return framesRead.getOrDefault(type.id(), 0L);
  }

  /** Returns how many frames of a type the output has. */
  public long framesWritten(FrameType type) {
    return framesWritten.getOrDefault(type.id(), 0L);
  }

  /** Returns how many homing frames reset the decoder or the encoder. */
  public long homingResets() {
    return homingResets;
  }

  /** Returns the output's score against the input, if it was asked for and could be had. */
  public OptionalDouble score(Measure measure) {
    Double score = scores.get(measure.id());
    return score == null ? OptionalDouble.empty() : OptionalDouble.of(score);
  }

  void setRead(FrameCounts counts) {
    samples = counts.samples();
    fill(framesRead, counts);
  }

  void setWritten(FrameCounts counts) {
    fill(framesWritten, counts);
  }

  private static void fill(Map<String, Long> kinds, FrameCounts counts) {
    kinds.clear();
    for (FrameType type : FrameType.values()) {
      if (counts.frames(type) > 0) {
        kinds.put(type.id(), counts.frames(type));
      }
    }
  }
}
