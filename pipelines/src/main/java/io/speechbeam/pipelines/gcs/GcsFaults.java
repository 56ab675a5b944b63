package io.speechbeam.pipelines.gcs;

import com.google.api.client.googleapis.json.GoogleJsonResponseException;
import com.google.api.client.http.HttpResponseException;
import java.io.EOFException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the connector's many-layered exceptions mean. */
final class GcsFaults {
  static final String SIGN_IN =
      "run 'gcloud auth application-default login', or set GOOGLE_APPLICATION_CREDENTIALS";

  private static final Pattern BROKEN_OFF = Pattern.compile("(?i)premature|connection reset");

  private GcsFaults() {}

  /** The service answers 404 for a missing bucket too, and tells the two apart only in words. */
  static boolean isMissingObject(Exception failure) {
    HttpResponseException reply = reply(failure);
    return reply != null
        && reply.getStatusCode() == 404
        && !text(reply).toLowerCase(Locale.ROOT).contains("bucket does not exist");
  }

  /** Returns whether the caller is known, and may not do this to this object. */
  static boolean isDenied(Exception failure) {
    HttpResponseException reply = reply(failure);
    return reply != null && reply.getStatusCode() == 403;
  }

  /** Returns whether an upload that was to make a new object found one under its name. */
  static boolean isTaken(Exception failure) {
    HttpResponseException reply = reply(failure);
    return reply != null && reply.getStatusCode() == 412;
  }

  /** Returns whether a reply broke off, or an upload arrived damaged or lost its session. */
  static boolean isWorthRepeating(Exception failure) {
    HttpResponseException reply = reply(failure);
    if (reply != null) {
      int status = reply.getStatusCode();
      return status == 408 || status == 410 || (status == 400 && text(reply).contains("CRC32C"));
    }
    Throwable cause = origin(failure);
    return cause instanceof EOFException || BROKEN_OFF.matcher(firstLine(cause)).find();
  }

  static String describe(Exception failure) {
    HttpResponseException reply = reply(failure);
    if (reply != null) {
      return describe(reply.getStatusCode(), text(reply));
    }
    Throwable cause = origin(failure);
    if (cause instanceof UnknownHostException) {
      return "cannot reach Cloud Storage: unknown host " + firstLine(cause);
    } else if (cause instanceof SocketException || cause instanceof SocketTimeoutException) {
      return "cannot reach Cloud Storage: " + firstLine(cause);
    }
    return firstLine(cause);
  }

  private static String describe(int status, String text) {
    if (status == 401) {
      return "Cloud Storage wants valid credentials; " + SIGN_IN;
    } else if (status == 403) {
      return "permission denied: " + text;
    } else if (status == 404) {
      return text.startsWith("No such object")
          ? "replaced or deleted while it was being read"
          : "no such bucket";
    } else if (status == 429 || status >= 500) {
      return "Cloud Storage still answers " + status + " after many retries: " + text;
    }
    return "Cloud Storage answers " + status + ": " + text;
  }

  static String firstLine(Throwable failure) {
    String message = failure.getMessage();
    return message == null ? failure.toString() : message.lines().findFirst().orElse("");
  }

  private static Throwable origin(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null && !(cause instanceof DefaultCredentials.Unusable)) {
      cause = cause.getCause();
    }
    return cause;
  }

  /** Returns the storage service's reply; that of the service that issues tokens does not count. */
  private static @Nullable HttpResponseException reply(Throwable failure) {
    for (Throwable cause = failure;
        cause != null && !(cause instanceof DefaultCredentials.Unusable);
        cause = cause.getCause()) {
      if (cause instanceof HttpResponseException reply) {
        return reply;
      }
    }
    return null;
  }

  private static String text(HttpResponseException reply) {
    String text =
        reply instanceof GoogleJsonResponseException json && json.getDetails() != null
            ? json.getDetails().getMessage()
            : reply.getContent();
    return text == null || text.startsWith("<")
        ? String.valueOf(reply.getStatusMessage())
        : text.lines().findFirst().orElse("");
  }
}
