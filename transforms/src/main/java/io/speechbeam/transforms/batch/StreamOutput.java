package io.speechbeam.transforms.batch;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.speechbeam.codec.FrameCounts;
import io.speechbeam.codec.FrameType;
import io.speechbeam.transforms.files.internal.Drafts;
import io.speechbeam.transforms.quality.Measure;
import io.speechbeam.transforms.storage.StoredFile;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One stream as it was written. Its fields are part of {@link FileOutcome}'s stored form. */
@SuppressWarnings("serial") // Its maps are HashMaps.
public final class StreamOutput implements Serializable {
  private static final long serialVersionUID = 1;

  String stream = "";
  String file = "";
  long bytes;
  String sha256 = "";

  /**
   * The file's version when it was known to be intact. A row of version 1 has its modification
   * time, or where that was not known, minus a time that the file was no younger than.
   */
  long modified;

  long samples;

  @JsonProperty("frames_read")
  Map<String, Long> framesRead = new HashMap<>();

  @JsonProperty("frames_written")
  Map<String, Long> framesWritten = new HashMap<>();

  @JsonProperty("homing_resets")
  long homingResets;

  Map<String, Double> scores = new HashMap<>();

  /** Why there are no scores although they were asked for. */
  String unscorable = "";

  /** When a captured stream began, as in ISO 8601, and its addresses; else empty. */
  String start = "";

  String source = "";
  String destination = "";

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

  /** Returns whether a listing's entry for its file shows that as it was written. */
  boolean isIntact(@Nullable StoredFile found) {
    return found != null
        && found.size() == bytes
        && (found.version() == modified
            || found.modified() == modified
            || found.modified() <= -modified);
  }

  void setFile(Drafts.Published published) {
    file = published.name();
    bytes = published.bytes();
    sha256 = published.sha256();
    modified = published.version();
  }

  void setRead(FrameCounts counts, int channels) {
    samples = counts.samples() / channels;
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
