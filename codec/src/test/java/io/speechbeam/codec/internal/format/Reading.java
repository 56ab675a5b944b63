package io.speechbeam.codec.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.format.Recording;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All that comes of reading a file: its format, its streams by id and its warnings. */
public record Reading(String format, Map<String, List<Frame>> streams, List<String> warnings) {
  public static Reading of(Input input, ReadOptions options) throws IOException {
    try (input) {
      Recording recording = Formats.builtIn().open(input, options);
      Map<String, List<Frame>> streams = new LinkedHashMap<>();
      for (AudioStream stream : recording.streams()) {
        streams.put(stream.id(), InMemory.frames(stream));
      }
      return new Reading(recording.format().name(), streams, input.warnings().list());
    }
  }

  /** Reads as from a pipe. */
  public static Reading of(String name, byte[] file) throws IOException {
    return of(Input.of(name, file), ReadOptions.defaults());
  }

  /** Joins arrays of bytes, and strings of one byte a character. */
  public static byte[] join(Object... parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (Object part : parts) {
      bytes.writeBytes(part instanceof String text ? text.getBytes(ISO_8859_1) : (byte[]) part);
    }
    return bytes.toByteArray();
  }

  public List<Frame> frames() {
    return streams.get("");
  }

  public short[] samples() {
    return Signals.decode(frames());
  }
}
