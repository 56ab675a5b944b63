package io.speechbeam.transforms.batch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;

/**
 * Carries out {@link DecideOutputs decisions}, and stores the manifest as it goes. A bad input is
 * an outcome; a fault of the storage fails the pipeline.
 *
 * <p>An ordinary file is done in the step "Convert". The two after it have work only where an
 * output is made of pieces: the ranges of a long recording, or a stream's chunks in Avro inputs.
 */
public final class ConvertRecordings extends PTransform<PCollection<Decision>, TranscodeResult> {
  private static final long serialVersionUID = 1;

  private final TranscodeSpec spec;
  private final JobRun run;

  private ConvertRecordings(TranscodeSpec spec, JobRun run) {
    this.spec = spec;
    this.run = run;
  }

  /** Returns the transform for the run in which the decisions were made. */
  public static ConvertRecordings of(TranscodeSpec spec, JobRun run) {
    return new ConvertRecordings(spec, run);
  }

  @Override
  public TranscodeResult expand(PCollection<Decision> decisions) {
    WorkerFn.Chain chain =
        Dealer.balanced(decisions, run)
            .dealt("Convert", (worker, parcel) -> new Converter(spec, worker).convert(parcel))
            .grouped("Read pieces", this::readPieces)
            .grouped("Join pieces", this::join);
    return new TranscodeResult(spec, chain.outcomes(), chain.parts());
  }

  private void readPieces(Worker worker, Iterable<Parcel> group) throws IOException {
    List<Parcel> requests = new ArrayList<>();
    for (Parcel parcel : group) {
      switch (parcel.kind) {
        case RANGE -> new HomingCuts(new Converter(spec, worker)).convert(parcel);
        case WANTED -> requests.add(parcel);
        default -> worker.send(parcel.output, parcel);
      }
    }
    StreamJoiner.scan(requests, worker);
  }

  private void join(Worker worker, Iterable<Parcel> group) throws IOException {
    Iterator<Parcel> parcels = group.iterator();
    Parcel first = parcels.next();
    Converter converter = new Converter(spec, worker);
    if (first.kind == Parcel.Kind.RANGE) {
      List<Parcel> ranges = new ArrayList<>(List.of(first));
      parcels.forEachRemaining(ranges::add);
      new HomingCuts(converter).join(ranges);
    } else {
      StreamJoiner.join(parcels, first, converter);
    }
  }
}
