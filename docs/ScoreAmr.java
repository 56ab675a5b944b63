import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.format.*;
import io.speechbeam.transforms.batch.*;
import io.speechbeam.transforms.files.FindRecordings;
import io.speechbeam.transforms.quality.ScorePairs;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.io.*;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.transforms.ToString;

/** Arguments: a folder of WAV files, a folder for the results, and Beam's options. */
public class ScoreAmr {
  public static void main(String[] args) throws Exception {
    String[] options = java.util.Arrays.copyOfRange(args, 2, args.length);
    Pipeline pipeline = Pipeline.create(PipelineOptionsFactory.fromArgs(options).create());
    Target amr = Target.of(Formats.builtIn().named("amr"), EncoderSettings.defaults());
    TranscodeResult result = pipeline
        .apply(FileIO.match().filepattern(args[0] + "/**.wav"))
        .apply(FindRecordings.matched().below(args[0]))
        .apply(TranscodeRecordings.of(TranscodeSpec.of(amr, args[1])));
    result.pairs().apply(ScorePairs.named("amr")).apply(ToString.elements())
        .apply(TextIO.write().to(args[1] + "/scores.jsonl").withoutSharding());
    pipeline.run().waitUntilFinish();
  }
}
