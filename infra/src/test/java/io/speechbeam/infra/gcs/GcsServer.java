package io.speechbeam.infra.gcs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/**
 * Cloud Storage's JSON API on loopback: paged listings with an empty page among them, ranged
 * downloads, resumable uploads with checksums, batches, tokens, and whatever faults a test wants.
 */
public final class GcsServer implements AutoCloseable {
  static final String TOKEN = "token-of-the-test";

  private static final Pattern PART = Pattern.compile("(?m)^(GET|DELETE) (\\S+) HTTP/1.1");

  /** What may go wrong with a call. */
  public enum Fault {
    NONE,
    UNAUTHORIZED,
    DENIED,
    THROTTLED,
    INTERNAL,
    UNAVAILABLE,
    /** It is carried out, and answered with 503 all the same. */
    REPLY_LOST,
    /** The connection drops halfway through the reply. */
    BREAKS_OFF,
    /** A bit of the request's body is flipped. */
    CORRUPTED
  }

  /** Decides on each call's fault. It may also keep the call waiting. */
  @FunctionalInterface
  public interface Weather {
    Fault on(Call call) throws InterruptedException;
  }

  public final Buckets buckets = new Buckets();
  final List<Call> calls = new CopyOnWriteArrayList<>();
  final AtomicInteger faults = new AtomicInteger();

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private volatile Weather weather = call -> Fault.NONE;

  public GcsServer() throws IOException {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::serve);
    server.setExecutor(threads);
    server.start();
  }

  /** Returns weather in which a share of all calls fail, each in one of the ways that pass. */
  static Weather failing(double share) {
    Random random = new Random(7);
    List<Fault> kinds =
        List.of(
            Fault.THROTTLED, Fault.INTERNAL, Fault.UNAVAILABLE, Fault.REPLY_LOST, Fault.BREAKS_OFF);
    return call -> {
      if (random.nextDouble() >= share) {
        return Fault.NONE;
      }
      return kinds.get(random.nextInt(kinds.size()));
    };
  }

  public void set(Weather next) {
    weather = next;
  }

  String origin() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** Returns the option that sends a command here. */
  public String option() {
    return "--gcsEndpoint=" + origin() + "/storage/v1/";
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Map<String, String> headers = new HashMap<>();
      exchange.getRequestHeaders().forEach((name, values) -> headers.put(name, values.get(0)));
      InputStream body = exchange.getRequestBody();
      if ("gzip".equals(exchange.getRequestHeaders().getFirst("Content-Encoding"))) {
        body = new GZIPInputStream(body);
      }
      Reply reply =
          answer(
              new Call(
                  exchange.getRequestMethod(),
                  exchange.getRequestURI(),
                  headers,
                  body.readAllBytes()));
      reply.headers.forEach(exchange.getResponseHeaders()::set);
      exchange.sendResponseHeaders(reply.status, reply.body.length == 0 ? -1 : reply.body.length);
      if (reply.body.length > 0) {
        exchange
            .getResponseBody()
            .write(reply.body, 0, reply.body.length / (reply.breaksOff ? 2 : 1));
        exchange.getResponseBody().flush();
      }
      if (reply.breaksOff) {
        throw new IOException("this makes the server drop the connection");
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private Reply answer(Call call) throws IOException, InterruptedException {
    calls.add(call);
    Fault fault = weather.on(call);
    faults.addAndGet(fault == Fault.NONE ? 0 : 1);
    if (fault == Fault.CORRUPTED) {
      call.body[0] ^= 1;
    }
    Reply reply =
        switch (fault) {
          case UNAUTHORIZED -> Reply.error(401, "Anonymous caller does not have access.");
          case DENIED -> Reply.error(403, "The caller does not have access to this object.");
          case THROTTLED -> Reply.error(429, "The rate limit was exceeded.");
          case INTERNAL -> Reply.error(500, "Internal error.");
          case UNAVAILABLE -> Reply.error(503, "Backend error.");
          default -> carryOut(call);
        };
    reply.breaksOff = fault == Fault.BREAKS_OFF && reply.body.length > 0;
    return fault == Fault.REPLY_LOST ? Reply.error(503, "Backend error.") : reply;
  }

  private Reply carryOut(Call call) throws IOException, InterruptedException {
    return switch (call.kind()) {
      case UNKNOWN -> Reply.error(400, "This server does not know the request.");
      case TOKEN -> Reply.json(200, Map.of("access_token", TOKEN, "expires_in", 3600));
      case BATCH -> batch(call);
      default -> buckets.answer(call, origin());
    };
  }

  private Reply batch(Call call) throws IOException, InterruptedException {
    StringBuilder parts = new StringBuilder();
    for (Matcher part = PART.matcher(new String(call.body, ISO_8859_1)); part.find(); ) {
      Reply reply =
          answer(new Call(part.group(1), URI.create(part.group(2)), Map.of(), new byte[0]));
      parts.append("--part\r\nContent-Type: application/http\r\n\r\n");
      parts.append("HTTP/1.1 " + reply.status + " Status\r\nContent-Type: application/json\r\n");
      parts.append("Content-Length: " + reply.body.length + "\r\n\r\n");
      parts.append(new String(reply.body, ISO_8859_1)).append("\r\n");
    }
    return new Reply(200, (parts + "--part--\r\n").getBytes(ISO_8859_1))
        .with("Content-Type", "multipart/mixed; boundary=part");
  }
}
