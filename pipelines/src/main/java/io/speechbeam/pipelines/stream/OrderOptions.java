package io.speechbeam.pipelines.stream;

import static io.speechbeam.pipelines.cli.UsageException.parsing;
import static org.joda.time.Duration.millis;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.Target;
import io.speechbeam.transforms.stream.TranscodeStreams;
import picocli.CommandLine.Option;

/** The options that say how long, and how much, a stream may wait. */
final class OrderOptions {
  @Option(
      names = "--gap-wait",
      paramLabel = "TIME",
      converter = Millis.class,
      description = "How long to wait for missing frames before concealing them (default: 2s).")
  long gapWait = 2_000;

  @Option(
      names = "--buffer-limit",
      paramLabel = "FRAMES",
      description = "How many frames of a stream may wait behind gaps (default: 3000).")
  int bufferLimit = 3_000;

  @Option(
      names = "--idle-timeout",
      paramLabel = "TIME",
      converter = Millis.class,
      description = "When to free the codecs of a stream that has gone quiet (default: 5m).")
  long idleTimeout = 300_000;

  @Option(
      names = "--retention",
      paramLabel = "TIME",
      converter = Millis.class,
      description = "How long to remember an ended or idle stream's position (default: 1h).")
  long retention = 3_600_000;

  TranscodeStreams toTransform(Target target) {
    Codec codec = target.codec();
    TranscodeStreams plain =
        codec == null
            ? TranscodeStreams.keepingCodec()
            : TranscodeStreams.to(codec).withSettings(target.settings());
    TranscodeStreams waiting = parsing("--gap-wait", () -> plain.withGapWait(millis(gapWait)));
    TranscodeStreams limited =
        parsing("--buffer-limit", () -> waiting.withBufferLimit(bufferLimit));
    TranscodeStreams timed =
        parsing("--idle-timeout", () -> limited.withIdleTimeout(millis(idleTimeout)));
    return parsing("--retention", () -> timed.withRetention(millis(retention)));
  }
}
