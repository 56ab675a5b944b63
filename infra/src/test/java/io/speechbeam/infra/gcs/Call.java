package io.speechbeam.infra.gcs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One request to the JSON API, on its own or as a part of a batch. */
public final class Call {
  /** What it asks for. */
  public enum Kind {
    LIST,
    STAT,
    DOWNLOAD,
    START_UPLOAD,
    CHUNK,
    DELETE,
    BATCH,
    TOKEN,
    UNKNOWN
  }

  private static final Pattern PATH =
      Pattern.compile("(/download|/upload)?/storage/v1/b/([^/]+)/o(?:/([^/]+))?");

  private final Kind kind;
  private final Map<String, String> query = new TreeMap<>();
  private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  final String bucket;
  final byte[] body;
  private final String name;

  Call(String method, URI uri, Map<String, String> headers, byte[] body) {
    for (String pair : Objects.requireNonNullElse(uri.getRawQuery(), "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      query.put(parts[0], parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8));
    }
    this.headers.putAll(headers);
    this.body = body;
    Matcher path = PATH.matcher(uri.getRawPath());
    boolean known = path.matches();
    this.bucket = known ? path.group(2) : "";
    this.name =
        known && path.group(3) != null ? URLDecoder.decode(path.group(3), UTF_8) : query("name");
    if (!known) {
      kind =
          switch (uri.getPath()) {
            case "/batch/storage/v1" -> Kind.BATCH;
            case "/token" -> Kind.TOKEN;
            default -> Kind.UNKNOWN;
          };
    } else {
      kind =
          switch (method) {
            case "POST" ->
                query("uploadType").equals("resumable") ? Kind.START_UPLOAD : Kind.UNKNOWN;
            case "PUT" -> Kind.CHUNK;
            case "DELETE" -> Kind.DELETE;
            default ->
                name.isEmpty()
                    ? Kind.LIST
                    : query("alt").equals("media") ? Kind.DOWNLOAD : Kind.STAT;
          };
    }
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the object's name, or an empty text. */
  public String name() {
    return name;
  }

  String query(String key) {
    return query.getOrDefault(key, "");
  }

  String header(String key) {
    return headers.getOrDefault(key, "");
  }

  @Override
  public String toString() {
    return kind + " " + name;
  }
}
