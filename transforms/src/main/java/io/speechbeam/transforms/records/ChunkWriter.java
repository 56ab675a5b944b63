package io.speechbeam.transforms.records;

import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.schemas.FrameParameters;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;

/** Writes chunks of any streams as one Avro file. The same chunks give the same bytes. */
public final class ChunkWriter {
  /** Avro draws this at random unless it is given. */
  private static final String SYNC_MARKER = "c7a15eec4b3ea9d2f06b81e35d947c28";

  /** Damage costs a whole block, so blocks are small: nine seconds of AMR at 12.2 kbit/s. */
  private static final int CHUNK_BLOCK_BYTES = 1 << 14;

  /** Five seconds of the same, whose repeated names deflate to little. */
  private static final int PARAMETER_BLOCK_BYTES = 1 << 17;

  private final DataFileWriter<SpecificRecord> file;
  private final boolean parameters;

  private ChunkWriter(OutputStream output, boolean parameters) throws IOException {
    Schema schema = parameters ? FrameParameters.getClassSchema() : FrameChunk.getClassSchema();
    this.parameters = parameters;
    this.file = new DataFileWriter<>(new SpecificDatumWriter<>(schema));
    if (parameters) {
      file.setCodec(CodecFactory.deflateCodec(3));
    }
    file.setSyncInterval(parameters ? PARAMETER_BLOCK_BYTES : CHUNK_BLOCK_BYTES);
    file.setFlushOnEveryBlock(false);
    file.create(schema, output, HexFormat.of().parseHex(SYNC_MARKER));
  }

  /** Starts a file in the format {@code avro}. */
  public static ChunkWriter of(OutputStream output) throws IOException {
    return new ChunkWriter(output, false);
  }

  /** Starts a file in the format {@code avro-parameters}. */
  public static ChunkWriter ofParameters(OutputStream output) throws IOException {
    return new ChunkWriter(output, true);
  }

  /** Appends a chunk, or a record for each of its frames. */
  public void write(FrameChunk chunk) throws IOException {
    if (!parameters) {
      file.append(chunk);
      return;
    }
    for (FrameParameters record : ParameterRecords.of(chunk)) {
      file.append(record);
    }
  }

  /** Completes the file. The output stays open. */
  public void finish() throws IOException {
    file.flush();
  }
}
