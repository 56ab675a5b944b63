package io.speechbeam.pipelines.gcs;

import com.google.auth.Credentials;
import com.google.auth.oauth2.GoogleCredentials;
import java.io.IOException;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.beam.sdk.extensions.gcp.auth.CredentialFactory;
import org.apache.beam.sdk.extensions.gcp.auth.GcpCredentialFactory;
import org.apache.beam.sdk.extensions.gcp.auth.NoopCredentialFactory;
import org.apache.beam.sdk.extensions.gcp.options.GcsOptions;
import org.apache.beam.sdk.options.PipelineOptions;
import org.jspecify.annotations.Nullable;

/**
 * The application default credentials, which each process looks up at its first request and never
 * otherwise. A plain HTTP endpoint is an emulator: it gets none, unless a key file is named.
 */
public final class DefaultCredentials implements CredentialFactory {
  private static final String KEY_FILE = "GOOGLE_APPLICATION_CREDENTIALS";

  private final PipelineOptions options;

  private DefaultCredentials(PipelineOptions options) {
    this.options = options;
  }

  /** For Beam. */
  public static DefaultCredentials fromOptions(PipelineOptions options) {
    return new DefaultCredentials(options);
  }

  @Override
  public @Nullable Credentials getCredential() throws IOException, GeneralSecurityException {
    return isEmulated(options.as(GcsOptions.class)) && keyFile().isEmpty()
        ? NoopCredentialFactory.fromOptions(options).getCredential()
        : new Deferred(options);
  }

  /** Returns whether the options name a plain HTTP endpoint. */
  public static boolean isEmulated(GcsOptions options) {
    String endpoint = options.getGcsEndpoint();
    return endpoint != null && endpoint.startsWith("http://");
  }

  private static String keyFile() {
    return Objects.requireNonNullElse(System.getenv(KEY_FILE), "");
  }

  /** There are no credentials, or they give no token. */
  static final class Unusable extends IOException {
    private static final long serialVersionUID = 1;

    Unusable(String message, IOException cause) {
      super(message, cause);
    }
  }

  private static final class Deferred extends Credentials {
    private static final long serialVersionUID = 1;

    private final transient PipelineOptions options;
    private @Nullable Credentials found;

    Deferred(PipelineOptions options) {
      this.options = options;
    }

    private synchronized Credentials found() throws Unusable {
      if (found == null) {
        try {
          // Beam's factory adds scopes and impersonation, but would swallow the cause of a failure.
          var unused = GoogleCredentials.getApplicationDefault();
        } catch (IOException e) {
          throw new Unusable(
              keyFile().isEmpty()
                  ? "found no Google credentials; " + GcsFaults.SIGN_IN
                  : GcsFaults.firstLine(e),
              e);
        }
        found = Objects.requireNonNull(GcpCredentialFactory.fromOptions(options).getCredential());
      }
      return found;
    }

    @Override
    public Map<String, List<String>> getRequestMetadata(@Nullable URI uri) throws IOException {
      Credentials credentials = found();
      try {
        return credentials.getRequestMetadata(uri);
      } catch (IOException e) {
        throw new Unusable("the Google credentials give no token: " + GcsFaults.firstLine(e), e);
      }
    }

    @Override
    public void refresh() throws IOException {
      found().refresh();
    }

    @Override
    public String getAuthenticationType() {
      return "OAuth2";
    }

    @Override
    public boolean hasRequestMetadata() {
      return true;
    }

    @Override
    public boolean hasRequestMetadataOnly() {
      return true;
    }
  }
}
