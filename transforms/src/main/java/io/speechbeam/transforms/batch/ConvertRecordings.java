package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.internal.Shuffles;
import io.speechbeam.transforms.internal.StepFn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;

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
    List<PCollection<FileOutcome>> rows = new ArrayList<>();
    PCollection<KV<String, Parcel>> parcels = Dealer.deal(decisions, run, rows);
    parcels =
        WorkerFn.apply(
            parcels,
            "Convert",
            run,
            rows,
            (worker, parcel) -> new Converter(spec, worker).convert(parcel.getValue()));
    parcels =
        WorkerFn.apply(
            Shuffles.group(parcels, "Group pieces", Parcel.CODER),
            "Read pieces",
            run,
            rows,
            this::readPieces);
    parcels =
        WorkerFn.apply(
            Shuffles.group(parcels, "Group by output", Parcel.CODER),
            "Join pieces",
            run,
            rows,
            this::join);
    return new TranscodeResult(
        spec,
        PCollectionList.of(rows).apply("Outcomes", Flatten.pCollections()),
        parcels
            .apply(
                "Parts",
                StepFn.<KV<String, Parcel>, String>of(
                    (part, out) -> out.accept(part.getValue().text)))
            .setCoder(StringUtf8Coder.of()));
  }

  private void readPieces(Worker worker, KV<String, Iterable<Parcel>> group) throws IOException {
    List<Parcel> requests = new ArrayList<>();
    for (Parcel parcel : group.getValue()) {
      switch (parcel.kind) {
        case RANGE -> new HomingCuts(new Converter(spec, worker)).convert(parcel);
        case WANTED -> requests.add(parcel);
        default -> worker.send(parcel.output, parcel);
      }
    }
    StreamJoiner.scan(requests, worker);
  }

  private void join(Worker worker, KV<String, Iterable<Parcel>> group) throws IOException {
    Iterator<Parcel> parcels = group.getValue().iterator();
    Parcel first = parcels.next();
    if (first.kind != Parcel.Kind.STORED && first.kind != Parcel.Kind.RANGE) {
      StreamJoiner.join(parcels, first, new Converter(spec, worker));
      return;
    }
    List<Parcel> all = new ArrayList<>(List.of(first));
    parcels.forEachRemaining(all::add);
    if (first.kind == Parcel.Kind.RANGE) {
      new HomingCuts(new Converter(spec, worker)).join(all);
    } else {
      all.forEach(part -> worker.send(WorkerFn.PARTS, part));
    }
  }
}
