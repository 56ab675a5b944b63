package io.speechbeam.transforms.batch;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.Conversion;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.Recording;
import io.speechbeam.codec.format.Target;
import io.speechbeam.transforms.batch.FileOutcome.Status;
import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.records.AvroFormats;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import org.slf4j.LoggerFactory;

/** What every step of the job does on its thread: read inputs, convert streams, keep a journal. */
final class Worker implements Closeable {
  static final String NOT_AUDIO = "not audio";

  /** How often a long stream tells of its progress and looks for a cancellation: 82 s of audio. */
  private static final int FRAMES_BETWEEN_LOOKS = 4096;

  private static final long NANOS_BETWEEN_SIGNS = 500_000_000;

  /** Work on one input. */
  @FunctionalInterface
  interface Attempt {
    void run() throws IOException;
  }

  final TranscodeSpec spec;
  final Journal journal;
  private final String settings;
  private final SourceOpener opener = new SourceOpener();

  Worker(TranscodeSpec spec) {
    this.spec = spec;
    this.settings = spec.digest();
    this.journal = new Journal(spec);
  }

  FileOutcome outcome(String input, String name, String fingerprint) {
    return new FileOutcome(input, name, fingerprint, spec, settings);
  }

  FileOutcome outcome(SourceFile source, String fingerprint) {
    return outcome(source.location(), source.name(), fingerprint);
  }

  Input open(SourceFile source) throws IOException {
    return opener.open(source);
  }

  Recording recording(Input input, FileOutcome outcome) throws IOException {
    Recording recording = AvroFormats.withBuiltIn().open(input, spec.reading());
    outcome.from = recording.format().name();
    return recording;
  }

  /**
   * Runs work whose failure, if it lies in the input, ends this outcome and not the job.
   *
   * @param sidecar whether the input's name says that it need not be audio
   */
  static void attempt(FileOutcome outcome, boolean sidecar, Attempt work) throws IOException {
    try {
      try {
        work.run();
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
    } catch (FormatException e) {
      boolean skip = sidecar && outcome.from.isEmpty();
      outcome.end(skip ? Status.SKIPPED : Status.FAILED, skip ? NOT_AUDIO : e.reason());
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(Worker.class).error("cannot transcode {}", outcome.input, e);
      outcome.end(Status.FAILED, "a fault in Speechbeam, not in the file: " + e);
    }
  }

  /**
   * Writes one stream as a whole file of the target, and tells {@code outcome} what was notable.
   */
  StreamOutput convert(
      FrameReader frames, Target target, Output output, String streamName, FileOutcome outcome)
      throws IOException {
    Conversion conversion = new Conversion(target, output, streamName);
    StreamOutput result = new StreamOutput();
    result.stream = streamName;
    if (spec.scores()) {
      try (QualityProbe probe = new QualityProbe(target)) {
        Frame frame = new Frame();
        while (frames.read(frame)) {
          probe.add(frame, conversion.convert(frame));
        }
        conversion.finish();
        probe.scoreInto(result);
      }
    } else {
      conversion.writeAll(frames);
    }
    result.setRead(conversion.framesRead());
    result.setWritten(conversion.framesWritten());
    result.homingResets = conversion.homingResets();
    outcome.warn(conversion.notes());
    return result;
  }

  /** Returns a reader that also tells the journal how far it is, and stops when the job does. */
  FrameReader watched(FrameReader frames, String input) {
    return new FrameReader() {
      private long lastSign = System.nanoTime();
      private long untold;

      @Override
      public boolean read(Frame frame) throws IOException {
        if (++untold % FRAMES_BETWEEN_LOOKS == 0) {
          if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("the job was cancelled");
          }
          if (System.nanoTime() - lastSign > NANOS_BETWEEN_SIGNS) {
            journal.progress(input, untold * Frame.SAMPLES);
            lastSign = System.nanoTime();
            untold = 0;
          }
        }
        return frames.read(frame);
      }
    };
  }

  @Override
  public void close() throws IOException {
    opener.close();
  }
}
