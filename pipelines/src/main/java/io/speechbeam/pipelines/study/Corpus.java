package io.speechbeam.pipelines.study;

import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.pipelines.cli.UsageException;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.quality.internal.KeptAudio;
import io.speechbeam.transforms.quality.internal.SampleStore;
import io.speechbeam.transforms.records.AvroFormats;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.transforms.SerializableFunction;

/**
 * A study's input files, each with a name of its own: its relative name or, if two files share one,
 * every file's path below the folder that holds them all.
 */
final class Corpus {
  private final Map<String, SourceFile> byName = new LinkedHashMap<>();
  private final SerializableFunction<SourceFile, String> naming;
  private final ReadOptions readOptions;

  Corpus(List<SourceFile> found, ReadOptions readOptions) throws IOException {
    List<SourceFile> files = found.stream().filter(file -> !file.isHidden()).toList();
    if (files.isEmpty()) {
      throw noAudio();
    }
    boolean distinct = files.stream().map(SourceFile::name).distinct().count() == files.size();
    this.naming = distinct ? SourceFile::name : belowSharedFolder(files);
    this.readOptions = readOptions;
    for (SourceFile file : files) {
      if (byName.putIfAbsent(naming.apply(file), file) != null) {
        throw new UsageException(file.location() + " is among the inputs twice");
      }
    }
  }

  static IOException noAudio() {
    return new IOException("the inputs hold no audio, only hidden files, transcripts and the like");
  }

  List<SourceFile> files() {
    return List.copyOf(byName.values());
  }

  SerializableFunction<SourceFile, String> naming() {
    return naming;
  }

  ReadOptions readOptions() {
    return readOptions;
  }

  SourceFile file(String name) {
    SourceFile file = byName.get(name);
    if (file == null) {
      throw new IllegalArgumentException("no input is named " + name);
    }
    return file;
  }

  /** Refuses a study whose kept audio could replace an input, or another input's audio. */
  void checkAudioCanBeKeptIn(String folder) {
    Map<String, SourceFile> kept = new HashMap<>();
    byName.forEach(
        (name, file) -> {
          if (file.location().startsWith(Storage.child(folder, ""))) {
            throw new UsageException(
                "--keep-audio writes to the folder of " + file + "; choose another --output");
          }
          SourceFile other = file.isSidecar() ? null : kept.put(KeptAudio.fileName(name, ""), file);
          if (other != null) {
            throw new UsageException(
                "--keep-audio would give " + other + " and " + file + " one name; rename one");
          }
        });
  }

  /** Decodes one stream of a file again. */
  void read(String name, String stream, SampleStore samples) throws IOException {
    try (SourceOpener opener = new SourceOpener();
        Input input = opener.open(file(name))) {
      AudioStream wanted =
          AvroFormats.withBuiltIn().open(input, readOptions).streams().stream()
              .filter(each -> each.id().equals(stream))
              .findFirst()
              .orElseThrow(() -> input.refusal("it changed during the study"));
      samples.append(wanted.read());
    }
  }

  private static SerializableFunction<SourceFile, String> belowSharedFolder(
      List<SourceFile> files) {
    String first = files.get(0).location();
    int shared = first.lastIndexOf('/') + 1;
    for (SourceFile file : files) {
      while (!file.location().startsWith(first.substring(0, shared))) {
        shared = first.lastIndexOf('/', shared - 2) + 1;
      }
    }
    int start = shared;
    return file -> file.location().substring(start);
  }
}
