package io.speechbeam.transforms.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.internal.Sorter;
import io.speechbeam.transforms.records.ChunkReader;
import io.speechbeam.transforms.records.Messages;
import io.speechbeam.transforms.records.internal.ChunkSorter;
import io.speechbeam.transforms.records.internal.OrderedFrames;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.beam.sdk.coders.ByteArrayCoder;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes recordings of the streams in Avro inputs. This is the one place where batch shuffles audio:
 * streams may be interleaved to any degree, so ranges would not do.
 */
final class StreamJoiner {
  private StreamJoiner() {}

  /** Decides about a stream, from its spans in the inputs and from its row in the manifest. */
  static Decision decide(List<Fact> spans, @Nullable FileOutcome earlier, TranscodeSpec spec) {
    List<SourceFile> files =
        spans.stream().map(Fact::file).sorted(SourceFile.ORDER).distinct().toList();
    FileOutcome row = spec.row(files.get(0));
    row.name = spans.get(0).span().stream;
    row.input = folderOf(files.get(0)) + "#" + row.name;
    row.from = "avro";
    row.fingerprint = "";
    row.sources = new ArrayList<>(files);
    Decision decision = new Decision(Decision.Action.CONVERT, row);
    decision.isStream = true;
    decision.earlier = earlier;
    spans.sort(Comparator.comparingLong(fact -> fact.span().first));
    long unbroken = 0;
    long end = 0;
    for (Fact fact : spans) {
      unbroken = fact.span().first <= unbroken ? Math.max(unbroken, fact.span().end) : unbroken;
      end = Math.max(end, fact.span().end);
    }
    long frames = end - spans.get(0).span().first;
    // Positions are the file's word, so a false one must not overflow the sums of costs.
    decision.estimatedSamples = Math.min(frames, Integer.MAX_VALUE) * Frame.SAMPLES;
    if (earlier == null) {
      return decision;
    }
    StreamOutput written = earlier.outputs.get(0);
    long framesThen = written.framesRead.values().stream().mapToLong(Long::longValue).sum();
    Set<String> now = versions(files);
    Set<String> then = versions(earlier.sources);
    // Version 1 did not say which files went in, so their times and frames must tell.
    boolean nothingNew =
        then.isEmpty()
            ? frames <= framesThen
                && files.stream().allMatch(file -> file.modified() <= Math.abs(written.modified))
            : then.containsAll(now);
    decision.unchanged = nothingNew && earlier.settings.equals(row.settings);
    if (then.isEmpty() || !now.containsAll(then)) {
      Set<String> locations = files.stream().map(SourceFile::location).collect(Collectors.toSet());
      decision.objection =
          earlier.sources.stream()
              .map(SourceFile::location)
              .filter(file -> !locations.contains(file))
              .findFirst()
              .map(Shards::lacks)
              .orElse(
                  unbroken >= framesThen
                      ? ""
                      : "holds more of the stream " + row.name + " than the inputs do");
    }
    return decision;
  }

  private static Set<String> versions(List<SourceFile> files) {
    return files.stream()
        .map(file -> file.location() + " " + file.fingerprint())
        .collect(Collectors.toSet());
  }

  /** Returns the folder that was named as an INPUT, which stays the same when files are added. */
  private static String folderOf(SourceFile file) {
    String location = file.location();
    int length = location.endsWith(file.name()) ? location.length() - file.name().length() : 0;
    return location.substring(0, length > 0 ? length : location.lastIndexOf('/') + 1);
  }

  /** Asks each of a stream's files for its chunks, and sends the task to where they will meet. */
  static void request(Decision task, Worker worker) {
    for (int i = 0; i < task.sources.size(); i++) {
      SourceFile file = task.sources.get(i);
      Parcel wanted = new Parcel(Parcel.Kind.WANTED, task.output, task.row.name);
      wanted.file = file;
      wanted.first = i;
      worker.send(file.isSequential() ? file.container() : file.location(), wanted);
    }
    Parcel parcel = Parcel.of(List.of(task));
    parcel.output = task.output;
    worker.send("task " + task.output, parcel);
  }

  /** Reads each file once, and sends the chunks that are wanted to their outputs. */
  static void scan(List<Parcel> requests, Worker worker) throws IOException {
    Map<SourceFile, Map<String, Parcel>> files = new TreeMap<>(SourceFile.ORDER);
    requests.forEach(
        wanted ->
            files
                .computeIfAbsent(Objects.requireNonNull(wanted.file), file -> new HashMap<>())
                .put(wanted.text, wanted));
    for (Map.Entry<SourceFile, Map<String, Parcel>> file : files.entrySet()) {
      try (Input input = worker.opener.open(file.getKey())) {
        ChunkReader reader = ChunkReader.open(input);
        long number = 0;
        for (FrameChunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
          Parcel wanted = file.getValue().get(chunk.getStreamId());
          if (wanted != null) {
            Parcel parcel = new Parcel(Parcel.Kind.CHUNK, "", "");
            parcel.bytes = Messages.CHUNKS.encode(chunk);
            parcel.first = wanted.first;
            parcel.end = number++;
            worker.send(wanted.output, parcel);
          }
        }
      } catch (FormatException sinceItWasIndexed) {
        for (Parcel wanted : file.getValue().values()) {
          Parcel lost = new Parcel(Parcel.Kind.LOST, "", wanted.text);
          lost.bytes = String.valueOf(sinceItWasIndexed.getMessage()).getBytes(UTF_8);
          worker.send(wanted.output, lost);
        }
      }
    }
  }

  /** Writes a stream, or a shard of several, from its tasks and chunks. */
  static void join(Iterator<Parcel> parcels, Parcel first, Converter converter) throws IOException {
    List<Decision> tasks = new ArrayList<>();
    Map<String, String> lost = new HashMap<>();
    try (Sorter<byte[]> arrival = new Sorter<>(ByteArrayCoder.of());
        ChunkSorter chunks = new ChunkSorter()) {
      for (Parcel parcel = first;
          parcel != null;
          parcel = parcels.hasNext() ? parcels.next() : null) {
        switch (parcel.kind) {
          case CHUNK ->
              arrival.add(
                  String.format(Locale.ROOT, "%08x%016x", parcel.first, parcel.end), parcel.bytes);
          case LOST -> lost.put(parcel.text, new String(parcel.bytes, UTF_8));
          default -> tasks.add(Decision.CODER.copy(parcel.tasks.get(0)));
        }
      }
      // Of two copies of a frame the first is kept, so the order must not be the shuffle's.
      arrival.forEachGroup(
          same -> IOConsumer.forEach(same, bytes -> chunks.add(Messages.CHUNKS.decode(bytes))));
      Set<String> arrived = new HashSet<>(chunks.streamIds());
      IOBiConsumer<Decision, IOConsumer<AudioStream>> reading =
          (task, streams) -> {
            String id = task.row.name;
            if (lost.containsKey(id) || !arrived.contains(id)) {
              throw new FormatException(
                  id, lost.getOrDefault(id, "its files have changed while the job ran"));
            }
            boolean strict = converter.spec().reading().strict();
            streams.accept(
                converter
                    .worker()
                    .watched(
                        new AudioStream(
                            "", chunks.firstCodec(id), "", () -> frames(chunks, task.row, strict)),
                        task));
          };
      Decision task = tasks.get(0);
      if (task.shard.isEmpty()) {
        converter.make(
            task,
            drafts ->
                reading.accept(
                    task,
                    stream ->
                        converter.write(
                            stream, drafts.start(task.output), task.row.name, task.row)));
      } else {
        tasks.sort(Shards.ORDER);
        new ShardWriter(converter).pack(tasks, reading);
      }
    }
  }

  /** Returns a stream's frames. What was amiss becomes known at their end. */
  private static FrameReader frames(ChunkSorter chunks, FileOutcome row, boolean strict) {
    List<String> notes = new ArrayList<>();
    OrderedFrames ordered =
        new OrderedFrames(chunks.take(row.name), note -> notes.add("the stream " + note));
    return frame -> {
      if (ordered.read(frame)) {
        return true;
      } else if (strict && (ordered.missingFrames() > 0 || ordered.hasConflict())) {
        throw new FormatException(row.input, String.join("; ", notes));
      }
      row.warn(notes);
      notes.clear();
      return false;
    };
  }
}
