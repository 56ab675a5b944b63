package io.speechbeam.transforms.batch;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.apache.beam.sdk.coders.AtomicCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.jspecify.annotations.Nullable;

/** An outcome as one line of JSON: in the ledger, in journals, and between a pipeline's steps. */
final class OutcomeJson extends AtomicCoder<FileOutcome> {
  private static final long serialVersionUID = 1;

  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .visibility(PropertyAccessor.ALL, Visibility.NONE)
          .visibility(PropertyAccessor.FIELD, Visibility.ANY)
          .serializationInclusion(JsonInclude.Include.NON_EMPTY)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  static String line(FileOutcome outcome) {
    try {
      return MAPPER.writeValueAsString(outcome);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns null for a line that is no outcome, such as one that a crash cut off. */
  static @Nullable FileOutcome parse(String line) {
    try {
      return MAPPER.readValue(line, FileOutcome.class);
    } catch (JsonProcessingException e) {
      return null;
    }
  }

  @Override
  public void encode(FileOutcome outcome, OutputStream stream) throws IOException {
    StringUtf8Coder.of().encode(line(outcome), stream);
  }

  @Override
  public FileOutcome decode(InputStream stream) throws IOException {
    return MAPPER.readValue(StringUtf8Coder.of().decode(stream), FileOutcome.class);
  }
}
