package io.speechbeam.infra.gcs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/** Objects in memory, and what the JSON API does with them. */
public final class Buckets {

  private static final int CHUNK_UNIT = 256 << 10;
  private static final Pattern CONTENT_RANGE = Pattern.compile("bytes (?:\\*|(\\d+)-\\d+)/(.+)");
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d+)-(\\d*)");

  private final Map<String, TreeMap<String, Stored>> buckets = new HashMap<>();
  private final List<Upload> uploads = new ArrayList<>();
  private long clock;

  /** The names in a page of a listing. Few, so that every test meets several pages. */
  volatile int pageSize = 5;

  private static final class Stored {
    byte[] bytes;

    /** Also the time of its making. */
    long generation;

    long updated;
  }

  private static final class Upload {
    final ByteArrayOutputStream received = new ByteArrayOutputStream();
    String checksum;
    boolean mustBeNew;
    Stored result;
  }

  /** Makes a bucket if need be, and stores files in it with a prefix before their names. */
  public synchronized void put(String bucket, String prefix, Map<String, byte[]> files) {
    buckets.putIfAbsent(bucket, new TreeMap<>());
    files.forEach((name, bytes) -> store(bucket, prefix + name, bytes));
  }

  /** Returns the objects that have a prefix, by the rest of their names. */
  public synchronized Map<String, byte[]> get(String bucket, String prefix) {
    Map<String, byte[]> files = new TreeMap<>();
    for (Map.Entry<String, Stored> object : buckets.get(bucket).entrySet()) {
      if (object.getKey().startsWith(prefix)) {
        files.put(object.getKey().substring(prefix.length()), object.getValue().bytes);
      }
    }
    return files;
  }

  /** Does to every object what a lifecycle rule does when it changes the storage class. */
  synchronized void age() {
    buckets
        .values()
        .forEach(objects -> objects.values().forEach(object -> object.updated += 86_400_000));
  }

  synchronized void remove(String bucket, String name) {
    buckets.get(bucket).remove(name);
  }

  synchronized Reply answer(Call call, String origin) throws IOException {
    TreeMap<String, Stored> objects = buckets.get(call.bucket);
    if (objects == null) {
      return Reply.error(404, "The specified bucket does not exist.");
    }
    return switch (call.kind()) {
      case LIST -> list(call, objects);
      case START_UPLOAD -> startUpload(call, origin);
      case CHUNK -> takeChunk(call);
      default -> answerFor(objects.get(call.name()), call);
    };
  }

  private Reply answerFor(Stored object, Call call) {
    String generation = call.query("generation");
    if (object == null
        || !(generation.isEmpty() || Long.parseLong(generation) == object.generation)) {
      return Reply.error(404, "No such object: " + call.bucket + "/" + call.name());
    } else if (call.kind() == Call.Kind.DELETE) {
      remove(call.bucket, call.name());
      return Reply.empty(204);
    } else if (call.kind() == Call.Kind.STAT) {
      return Reply.json(200, metadata(call.bucket, call.name(), object));
    }
    Matcher range = RANGE.matcher(call.header("Range"));
    int size = object.bytes.length;
    if (!range.matches()) {
      return new Reply(200, object.bytes);
    }
    int first = Integer.parseInt(range.group(1));
    int end =
        range.group(2).isEmpty() ? size : Math.min(size, Integer.parseInt(range.group(2)) + 1);
    return first >= size
        ? Reply.error(416, "The requested range cannot be satisfied.")
        : new Reply(206, Arrays.copyOfRange(object.bytes, first, end))
            .with("Content-Range", "bytes " + first + "-" + (end - 1) + "/" + size);
  }

  /** A token is the last name listed, after "+" if an empty page is due and "-" if not. */
  private Reply list(Call call, NavigableMap<String, Stored> objects) {
    String token = call.query("pageToken");
    if (token.startsWith("+")) {
      return Reply.json(200, Map.of("nextPageToken", "-" + token.substring(1)));
    }
    List<String> names =
        objects.tailMap(token.isEmpty() ? "" : token.substring(1), false).keySet().stream()
            .filter(
                name ->
                    name.startsWith(call.query("prefix"))
                        && name.compareTo(call.query("startOffset")) >= 0)
            .filter(
                name ->
                    call.query("endOffset").isEmpty()
                        || name.compareTo(call.query("endOffset")) < 0)
            .limit(pageSize + 1L)
            .toList();
    Map<String, Object> page = new HashMap<>();
    if (!names.isEmpty()) {
      page.put(
          "items",
          names.stream()
              .limit(pageSize)
              .map(name -> metadata(call.bucket, name, objects.get(name)))
              .toList());
    }
    if (names.size() > pageSize) {
      page.put("nextPageToken", (token.isEmpty() ? "+" : "-") + names.get(pageSize - 1));
    }
    return Reply.json(200, page);
  }

  private Reply startUpload(Call call, String origin) throws IOException {
    Upload upload = new Upload();
    upload.checksum = Reply.JSON.readTree(call.body).path("crc32c").asText();
    upload.mustBeNew = call.query("ifGenerationMatch").equals("0");
    uploads.add(upload);
    String session =
        "?upload_id=" + uploads.size() + "&name=" + URLEncoder.encode(call.name(), UTF_8);
    return Reply.empty(200)
        .with("Location", origin + "/upload/storage/v1/b/" + call.bucket + "/o" + session);
  }

  private Reply takeChunk(Call call) {
    Upload upload = uploads.get(Integer.parseInt(call.query("upload_id")) - 1);
    Matcher range = CONTENT_RANGE.matcher(call.header("Content-Range"));
    if (!range.matches()) {
      return Reply.error(400, "Failed to parse Content-Range header.");
    }
    String total = range.group(2);
    if (upload.result == null && range.group(1) != null) {
      int known = upload.received.size() - Integer.parseInt(range.group(1));
      if (known < 0 || (total.equals("*") && call.body.length % CHUNK_UNIT != 0)) {
        return Reply.error(400, "Invalid request: a gap, or a chunk of a wrong size.");
      }
      upload.received.write(call.body, known, call.body.length - known);
    }
    int size = upload.received.size();
    if (upload.result == null && total.equals(Integer.toString(size))) {
      byte[] bytes = upload.received.toByteArray();
      if (!upload.checksum.isEmpty() && !upload.checksum.equals(crc32c(bytes))) {
        return Reply.error(400, "Provided CRC32C doesn't match calculated CRC32C.");
      } else if (upload.mustBeNew && buckets.get(call.bucket).containsKey(call.name())) {
        return Reply.error(412, "A precondition did not hold.");
      }
      upload.result = store(call.bucket, call.name(), bytes);
    }
    if (upload.result != null) {
      return Reply.json(200, metadata(call.bucket, call.name(), upload.result));
    }
    return size == 0 ? Reply.empty(308) : Reply.empty(308).with("Range", "bytes=0-" + (size - 1));
  }

  private Stored store(String bucket, String name, byte[] bytes) {
    clock = Math.max(clock + 1, System.currentTimeMillis());
    Stored object = new Stored();
    object.bytes = bytes;
    object.generation = clock;
    object.updated = clock;
    buckets.get(bucket).put(name, object);
    return object;
  }

  private static Map<String, Object> metadata(String bucket, String name, Stored object) {
    String time = Instant.ofEpochMilli(object.generation).toString();
    return Map.of(
        "bucket",
        bucket,
        "name",
        name,
        "size",
        Integer.toString(object.bytes.length),
        "generation",
        Long.toString(object.generation),
        "metageneration",
        "1",
        "crc32c",
        crc32c(object.bytes),
        "timeCreated",
        time,
        "updated",
        Instant.ofEpochMilli(object.updated).toString());
  }

  private static String crc32c(byte[] bytes) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes);
    return Base64.getEncoder()
        .encodeToString(ByteBuffer.allocate(4).putInt((int) checksum.getValue()).array());
  }
}
