package io.speechbeam.infra.gcs;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;

/** The answer to a {@link Call}. */
final class Reply {
  static final ObjectMapper JSON = new ObjectMapper();

  final int status;
  final byte[] body;
  final Map<String, String> headers = new TreeMap<>();

  /** Whether the connection drops halfway through the body. */
  boolean breaksOff;

  Reply(int status, byte[] body) {
    this.status = status;
    this.body = body;
  }

  static Reply empty(int status) {
    return new Reply(status, new byte[0]);
  }

  static Reply json(int status, Object value) {
    try {
      return new Reply(status, JSON.writeValueAsBytes(value))
          .with("Content-Type", "application/json; charset=UTF-8");
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Reply error(int status, String message) {
    return json(status, Map.of("error", Map.of("code", status, "message", message)));
  }

  Reply with(String header, String value) {
    headers.put(header, value);
    return this;
  }
}
