import io.speechbeam.codec.Codec;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.transforms.stream.ReadRecordings;
import io.speechbeam.transforms.stream.StreamResult;
import io.speechbeam.transforms.stream.TranscodeStreams;
import io.speechbeam.transforms.stream.WriteRecordings;
import java.util.Arrays;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.extensions.avro.io.AvroIO;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.transforms.Filter;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.values.PCollectionList;

/** Turns all calls but the test calls into G.711: {@code ToMuLaw IN OUT [Beam options]}. */
public class ToMuLaw {
  public static void main(String[] args) {
    String[] beamOptions = Arrays.copyOfRange(args, 2, args.length);
    Pipeline pipeline = Pipeline.create(PipelineOptionsFactory.fromArgs(beamOptions).create());

    StreamResult read = pipeline.apply(ReadRecordings.from(args[0]));
    StreamResult transcoded =
        read.chunks()
            .apply(Filter.by(chunk -> !chunk.getStreamId().startsWith("test/")))
            .apply(TranscodeStreams.to(Codec.ULAW));

    PCollectionList.of(transcoded.chunks().apply(WriteRecordings.to(args[1], "wav-ulaw")))
        .and(read.deadLetters())
        .and(transcoded.deadLetters())
        .apply(Flatten.pCollections())
        .apply(AvroIO.write(DeadLetter.class).to(args[1] + "/dead-letters.avro").withoutSharding());

    pipeline.run().waitUntilFinish();
  }
}
