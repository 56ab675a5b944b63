package io.speechbeam.transforms.batch;

import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.internal.Indexes;
import io.speechbeam.transforms.records.ChunkReader;
import io.speechbeam.transforms.records.Chunks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds which streams an Avro input has chunks of, since a stream may be spread over many files.
 */
final class AvroStreamIndex {
  /** Reading a smaller file again costs no more than reading its index. */
  private static final long WORTH_AN_INDEX = 1 << 20;

  /** The frames of one stream in one file, from the first to before the end; or a warning. */
  static final class Span {
    String stream = "";
    long first = Long.MAX_VALUE;
    long end;
    String warning = "";
  }

  private AvroStreamIndex() {}

  static boolean isAvro(SourceFile source, TranscodeSpec spec) {
    String from = spec.reading().format();
    return from == null ? source.extension().equals("avro") : from.startsWith("avro");
  }

  /** Returns the file's own row, and a fact for each of its streams. */
  static List<Fact> facts(
      SourceFile source, TranscodeSpec spec, Indexes indexes, SourceOpener opener)
      throws IOException {
    FileOutcome row = spec.row(source);
    List<Fact> facts = new ArrayList<>();
    row.attempt(
        () -> {
          List<Span> spans =
              (source.size() >= WORTH_AN_INDEX || source.isSequential() ? indexes : Indexes.NONE)
                  .get(
                      "streams\n" + source.location() + "\n" + source.fingerprint(),
                      Span.class,
                      () -> opener.read(source, AvroStreamIndex::scan));
          row.from = "avro";
          row.warn(
              spans.stream().map(span -> span.warning).filter(text -> !text.isEmpty()).toList());
          if (spec.reading().strict() && !row.messages.isEmpty()) {
            throw new FormatException(source.location(), row.cause());
          }
          spans.stream()
              .filter(span -> span.warning.isEmpty())
              .forEach(span -> facts.add(Fact.span(source, span)));
        });
    facts.add(Fact.of(Fact.Kind.READ, row));
    return facts;
  }

  private static List<Span> scan(Input input) throws IOException {
    Map<String, Span> streams = new LinkedHashMap<>();
    ChunkReader reader = ChunkReader.open(input);
    for (FrameChunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
      Span span = streams.computeIfAbsent(chunk.getStreamId(), id -> new Span());
      span.stream = chunk.getStreamId();
      span.first = Math.min(span.first, chunk.getPosition());
      span.end = Math.max(span.end, Chunks.end(chunk));
    }
    List<Span> spans = new ArrayList<>(streams.values());
    for (String warning : input.warnings().list()) {
      spans.add(new Span());
      spans.get(spans.size() - 1).warning = warning;
    }
    return spans;
  }
}
