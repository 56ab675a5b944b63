package io.speechbeam.transforms.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Files of chunks or of parameter records. Names no Avro type, so that listing it loads none. */
final class AvroFormat implements Format {
  private final boolean parameters;

  AvroFormat(boolean parameters) {
    this.parameters = parameters;
  }

  static boolean hasMagic(byte[] head) {
    return head.length >= 4 && head[0] == 'O' && head[1] == 'b' && head[2] == 'j' && head[3] == 1;
  }

  @Override
  public String name() {
    return parameters ? "avro-parameters" : "avro";
  }

  @Override
  public List<String> extensions() {
    return List.of("avro");
  }

  /** Foreign Avro counts as {@code avro}, whose reader refuses it by its schema's name. */
  @Override
  public boolean recognizes(byte[] head) {
    if (!hasMagic(head)) {
      return false;
    }
    String schema = new String(head, ISO_8859_1);
    return parameters
        == (schema.contains("FrameParameters\"") || schema.contains("\"parameters\""));
  }

  @Override
  public List<AudioStream> open(Input input, ReadOptions options) throws IOException {
    return AvroStreams.open(input);
  }

  @Override
  public @Nullable Codec codec() {
    return null;
  }

  @Override
  public boolean holds(FrameType type) {
    return true;
  }

  @Override
  public FrameWriter create(Output output, String streamName) throws IOException {
    return AvroStreams.create(output, streamName, parameters);
  }
}
