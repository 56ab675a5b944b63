package io.speechbeam.transforms.stream;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.beam.sdk.util.CoderUtils;

/** A folder's reader without a runner, with a clock of its own and files that can be denied. */
final class WatchedFolder {
  static final int POLL = 100;

  final FolderSource source;
  FolderReader reader;
  Predicate<String> denied = location -> false;

  /** What reading throws once it is past a file's first 100 kB. */
  Exception fault;

  long now;

  WatchedFolder(Path folder, boolean once) {
    source = new FolderSource(folder.toString(), ReadOptions.defaults(), POLL, once, 0, 1);
    reader = reader(new FolderMark());
  }

  /** Goes on from a checkpoint that is taken now. */
  void restore() throws IOException {
    FolderMark mark = CoderUtils.clone(source.getCheckpointMarkCoder(), reader.getCheckpointMark());
    reader.close();
    reader = reader(mark);
  }

  /** Returns what one listing gives, and lets an interval pass. */
  List<FolderItem> poll() throws IOException {
    List<FolderItem> items = new ArrayList<>();
    while (reader.advance(now)) {
      items.add(reader.getCurrent());
    }
    now += POLL;
    return items;
  }

  private FolderReader reader(FolderMark mark) {
    return new FolderReader(
        source,
        mark,
        location -> {
          if (denied.test(location)) {
            throw new FormatException(location, "cannot be read: permission denied");
          }
          return Input.of(location, failing(Storage.of(location).open(location)));
        });
  }

  private SeekableByteChannel failing(SeekableByteChannel file) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (fault != null && method.getName().equals("read") && file.position() > 100_000) {
            throw fault;
          }
          return method.invoke(file, arguments);
        };
    Class<?>[] types = {SeekableByteChannel.class};
    return (SeekableByteChannel)
        Proxy.newProxyInstance(getClass().getClassLoader(), types, handler);
  }
}
