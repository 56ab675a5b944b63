package io.speechbeam.transforms.internal;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.windowing.GlobalWindow;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a function of an element in the global window. It may throw {@code IOException}, give any
 * number of outputs, and leave requests under way while later elements come. Beam generates code
 * for each class of {@code DoFn}, so one class for all steps also starts sooner.
 */
public final class StepFn<A, B> extends DoFn<A, B> {
  private static final long serialVersionUID = 1;

  /** What is done with each element. */
  @FunctionalInterface
  public interface Step<A, B> extends Serializable {
    /** Works on an element. */
    void run(A element, Results<B> out) throws IOException;

    /** Frees what it keeps between elements. */
    default void close() throws IOException {}
  }

  /** Takes a step's outputs. */
  @FunctionalInterface
  public interface Results<B> extends IOConsumer<B> {
    /** Takes the outputs of a job. One that {@code waits} may run on another thread. */
    default void later(boolean waits, IOSupplier<List<B>> job) throws IOException {
      IOConsumer.forEach(job.get(), this);
    }
  }

  private final Step<A, B> step;
  private transient @Nullable Overlap<List<B>> overlap;

  private StepFn(Step<A, B> step) {
    this.step = step;
  }

  /** Returns the transform that runs a step. Its output needs a coder. */
  public static <A, B> ParDo.SingleOutput<A, B> of(Step<A, B> step) {
    return ParDo.of(new StepFn<>(step));
  }

  /** For Beam. */
  @ProcessElement
  public void process(ProcessContext context) throws IOException {
    step.run(
        context.element(),
        new Results<>() {
          @Override
          public void accept(B output) {
            context.output(output);
          }

          @Override
          public void later(boolean waits, IOSupplier<List<B>> job) throws IOException {
            if (overlap == null) {
              overlap = new Overlap<>(Overlap.REQUESTS);
            }
            overlap.add(waits, job, outputs -> outputs.forEach(context::output));
          }
        });
  }

  /** Waits for the jobs that are still running. */
  @FinishBundle
  public void finish(FinishBundleContext context) throws IOException {
    GlobalWindow window = GlobalWindow.INSTANCE;
    if (overlap != null) {
      overlap.finish(
          outputs ->
              outputs.forEach(output -> context.output(output, window.maxTimestamp(), window)));
    }
  }

  /** For Beam. */
  @Teardown
  public void tearDown() throws IOException {
    if (overlap != null) {
      overlap.close();
    }
    step.close();
  }
}
