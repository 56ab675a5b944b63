package io.speechbeam.pipelines.engine;

import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.gcs.DefaultCredentials;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import org.apache.beam.sdk.extensions.gcp.options.GcsOptions;
import org.apache.beam.sdk.options.ExperimentalOptions;

/** Checks the options that say where Cloud Storage is. */
final class GcsSetup {
  private static final String SERVICE_PATH = "/storage/v1/";
  private static final int CONNECT_MILLIS = 5000;

  private GcsSetup() {}

  /** Completes an endpoint that is only a host, and refuses what would not work. */
  static void check(GcsOptions options) {
    if (ExperimentalOptions.hasExperiment(options, "use_gcsutil_v2")) {
      throw new UsageException("the experiment use_gcsutil_v2 is not supported");
    }
    String endpoint = options.getGcsEndpoint();
    if (endpoint == null) {
      return;
    }
    URI uri = UsageException.parsing("--gcsEndpoint", () -> URI.create(endpoint));
    if (uri.getHost() == null || !String.valueOf(uri.getScheme()).matches("https?")) {
      throw new UsageException("--gcsEndpoint: give a URL such as http://localhost:4443");
    }
    String bare = endpoint.replaceFirst("/+$", "");
    options.setGcsEndpoint(bare + (uri.getPath().length() <= 1 ? SERVICE_PATH : "/"));
  }

  /** Fails at once if an emulator is not running, which the connector would retry for minutes. */
  static void reachEmulator(GcsOptions options) throws IOException {
    if (DefaultCredentials.isEmulated(options) && System.getProperty("http.proxyHost") == null) {
      URI uri = URI.create(options.getGcsEndpoint());
      int port = uri.getPort() < 0 ? 80 : uri.getPort();
      try (Socket socket = new Socket()) {
        socket.connect(new InetSocketAddress(uri.getHost(), port), CONNECT_MILLIS);
      } catch (IOException e) {
        throw new IOException("--gcsEndpoint: nothing answers at " + uri.getAuthority(), e);
      }
    }
  }
}
