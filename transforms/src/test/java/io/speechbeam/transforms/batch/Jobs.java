package io.speechbeam.transforms.batch;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.Conversion;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.Target;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.files.FindRecordings;
import io.speechbeam.transforms.records.AvroFormats;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.PipelineResult;
import org.apache.beam.sdk.options.PipelineOptionsFactory;

/** Runs batch jobs on the direct runner. */
final class Jobs {
  static final EncoderSettings PLAIN = EncoderSettings.defaults();

  private Jobs() {}

  static Target target(String format, EncoderSettings settings) {
    return Target.of(AvroFormats.withBuiltIn().named(format), settings);
  }

  static TranscodeSpec spec(String format, Path folder) throws IOException {
    return TranscodeSpec.of(target(format, PLAIN), folder.toString());
  }

  static List<Frame> speech(long seed) {
    return Signals.encode(Signals.speech(seed, 30), Codec.PCM, PLAIN);
  }

  /** Writes a file as {@code convert} would. */
  static Path write(Path file, List<Frame> frames, Target target) throws IOException {
    Files.createDirectories(file.getParent());
    Files.deleteIfExists(file);
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      Conversion conversion = new Conversion(target, Output.of(channel), "x");
      for (Frame frame : frames) {
        conversion.write(frame);
      }
      conversion.finish();
    }
    return file;
  }

  static Path wav(Path file, long seed) throws IOException {
    return write(file, speech(seed), target("wav", PLAIN));
  }

  static FindRecordings finder(TranscodeSpec spec, Object... inputs) throws IOException {
    return FindRecordings.in(Stream.of(inputs).map(String::valueOf).toList())
        .leavingOut(spec.folder())
        .withJobFolder(spec.newRun().jobFile(""));
  }

  /** Returns the outputs that a run would make. */
  static List<String> pending(TranscodeSpec spec, Object... inputs) throws IOException {
    List<String> outputs = new ArrayList<>();
    DecideOutputs.of(spec, spec.newRun())
        .forEach(
            finder(spec, inputs),
            decision -> {
              if (decision.action() == Decision.Action.CONVERT) {
                outputs.add(decision.output());
              }
            });
    return outputs;
  }

  static Pipeline pipeline() {
    return Pipeline.create(PipelineOptionsFactory.fromArgs("--targetParallelism=2").create());
  }

  static PipelineResult work(TranscodeSpec spec, JobRun run, Object... inputs) throws IOException {
    Pipeline pipeline = pipeline();
    pipeline.apply(finder(spec, inputs)).apply(TranscodeRecordings.of(spec, run));
    PipelineResult result = pipeline.run();
    result.waitUntilFinish();
    return result;
  }

  /** Runs a whole job and returns its rows by name. */
  static Map<String, FileOutcome> run(TranscodeSpec spec, Object... inputs) throws IOException {
    JobRun run = spec.newRun().withWorkers(2);
    work(spec, run, inputs);
    return rows(run);
  }

  static Map<String, FileOutcome> rows(JobRun run) throws IOException {
    Map<String, FileOutcome> rows = new TreeMap<>();
    run.forEachRow(row -> rows.put(row.name(), row));
    return rows;
  }

  /** Returns the paths of the files below a folder, the job's own aside. */
  static List<String> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile)
          .map(path -> folder.relativize(path).toString())
          .filter(name -> !name.startsWith("_speechbeam/"))
          .sorted()
          .toList();
    }
  }
}
