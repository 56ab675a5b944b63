package io.speechbeam.transforms.batch;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.speechbeam.transforms.storage.Faults;
import io.speechbeam.transforms.storage.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prepares a local output folder and keeps a second run out of it, since that would clear the first
 * one's unfinished files. The system drops the lock with the process. An object store has no lock.
 */
final class FolderLock implements Closeable {
  private final @Nullable FileChannel channel;
  private final List<Path> scratchFolders;

  private FolderLock(@Nullable FileChannel channel, List<Path> scratchFolders) {
    this.channel = channel;
    this.scratchFolders = scratchFolders;
  }

  static FolderLock take(TranscodeSpec spec) throws IOException {
    if (Storage.isRemote(spec.folder())) {
      return new FolderLock(null, List.of());
    }
    List<Path> scratch =
        List.of(Storage.path(spec.workFolder()), Storage.path(spec.jobFile(Journal.FOLDER)));
    FileChannel channel;
    try {
      for (Path folder : scratch) {
        Files.createDirectories(folder);
      }
      channel = FileChannel.open(Storage.path(spec.jobFile("lock")), CREATE, WRITE);
    } catch (IOException e) {
      throw Faults.unwritable(spec.folder(), e);
    }
    if (isHeld(channel)) {
      channel.close();
      throw new IOException(spec.folder() + ": another transcode is writing to this folder");
    }
    return new FolderLock(channel, scratch);
  }

  private static boolean isHeld(FileChannel channel) {
    try {
      return channel.tryLock() == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException fileSystemWithoutLocks) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    for (Path folder : scratchFolders) {
      // This removes only an empty folder.
      var unused = folder.toFile().delete();
    }
    if (channel != null) {
      channel.close();
    }
  }
}
