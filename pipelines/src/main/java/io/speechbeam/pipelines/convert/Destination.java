package io.speechbeam.pipelines.convert;

import io.speechbeam.codec.format.Output;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.pipelines.engine.Locations;
import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.StagedFile;
import io.speechbeam.transforms.storage.Storage;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where {@code convert} writes: a pipe or a device directly, a file whole or not at all. */
final class Destination implements Closeable {
  private final String location;
  private final Output output;
  private final @Nullable StagedFile staged;
  private final Closeable resource;

  private Destination(String location, OutputStream pipe, Closeable resource) {
    this.location = location;
    this.output = Output.of(pipe).explainingFaults(e -> Faults.unwritable(location, e));
    this.staged = null;
    this.resource = resource;
  }

  private Destination(String location, StagedFile staged) {
    this.location = location;
    this.output = staged.output().explainingFaults(e -> Faults.unwritable(location, e));
    this.staged = staged;
    this.resource = staged;
    staged.path().toFile().deleteOnExit();
  }

  static Destination open(String location) throws IOException {
    if (location.equals(Locations.PIPE) || location.equals("/dev/stdout")) {
      return new Destination("standard output", new FileOutputStream(FileDescriptor.out), () -> {});
    }
    if (Storage.isRemote(location)) {
      return new Destination(location, Storage.of(location).stage(location));
    }
    try {
      Path path = Storage.path(location).toAbsolutePath();
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        OutputStream device = Files.newOutputStream(path);
        return new Destination(location, device, device);
      }
      Path real = Files.isSymbolicLink(path) && Files.exists(path) ? path.toRealPath() : path;
      StagedFile staged = Storage.of(location).stage(real.resolveSibling("").toString());
      return new Destination(real.equals(path) ? location : real.toString(), staged);
    } catch (IOException e) {
      throw Faults.unwritable(location, e);
    }
  }

  static void refuseIfSame(String in, String out) throws IOException {
    if (in.equals(Locations.PIPE) || out.equals(Locations.PIPE)) {
      return;
    }
    boolean same = in.equals(out);
    if (!Storage.isRemote(in) && !Storage.isRemote(out)) {
      Path source = Storage.path(in);
      Path target = Storage.path(out);
      same =
          Files.isRegularFile(source) && Files.exists(target) && Files.isSameFile(source, target);
    }
    if (same) {
      throw new UsageException(out + " is the input, and an input is never overwritten");
    }
  }

  Output output() {
    return output;
  }

  void publish() throws IOException {
    try {
      if (staged != null) {
        staged.publish(location, true);
      }
    } catch (IOException e) {
      throw Faults.unwritable(location, e);
    }
  }

  @Override
  public void close() throws IOException {
    resource.close();
  }
}
