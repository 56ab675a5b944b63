package io.speechbeam.infra.cluster;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Gives each test the one cluster, with any TaskManager that an earlier test killed replaced. */
final class SharedCluster implements ParameterResolver {
  private record Running(LocalCluster cluster) implements AutoCloseable {
    @Override
    public void close() throws Exception {
      cluster.stop();
    }
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == LocalCluster.class;
  }

  @Override
  public LocalCluster resolveParameter(ParameterContext parameter, ExtensionContext context) {
    ExtensionContext.Store store = context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);
    try {
      if (store.get(Running.class) == null) {
        // Below target, so that its logs outlast a failure.
        Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "cluster ");
        store.put(Running.class, new Running(new LocalCluster(folder)));
      }
      LocalCluster cluster = store.get(Running.class, Running.class).cluster();
      cluster.start();
      return cluster;
    } catch (Exception e) {
      throw new IllegalStateException("the cluster did not start", e);
    }
  }
}
