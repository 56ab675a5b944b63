package io.speechbeam.transforms.batch;

import io.speechbeam.codec.FrameType;
import io.speechbeam.transforms.internal.Counters;
import java.io.IOException;
import org.apache.beam.sdk.transforms.DoFn;
import org.jspecify.annotations.Nullable;

/** A step of the job. Each outcome that it gives out is also journalled and counted. */
abstract class WorkerFn<InputT, OutputT> extends DoFn<InputT, OutputT> {
  private static final long serialVersionUID = 1;

  final TranscodeSpec spec;
  private transient @Nullable Worker worker;

  WorkerFn(TranscodeSpec spec) {
    this.spec = spec;
  }

  final Worker worker() {
    if (worker == null) {
      worker = new Worker(spec);
    }
    return worker;
  }

  final void emit(FileOutcome outcome, OutputReceiver<FileOutcome> outcomes) throws IOException {
    worker().journal.record(outcome);
    count("inputs_" + outcome.status.id(), 1);
    for (StreamOutput output : outcome.outputs) {
      count("samples", output.samples);
      count("homing_resets", output.homingResets);
      for (FrameType type : FrameType.values()) {
        count("read_" + type.id(), output.framesRead(type));
        count("written_" + type.id(), output.framesWritten(type));
      }
    }
    outcomes.output(outcome);
  }

  private static void count(String name, long amount) {
    if (amount > 0) {
      Counters.add(name, amount);
    }
  }

  /** The runner may take a bundle for done after this, so its outcomes must be stored by then. */
  @FinishBundle
  public final void finishBundle() throws IOException {
    worker().journal.flush();
  }

  /** Frees what the worker holds open. */
  @Teardown
  public final void teardown() throws IOException {
    if (worker != null) {
      worker.close();
    }
  }
}
