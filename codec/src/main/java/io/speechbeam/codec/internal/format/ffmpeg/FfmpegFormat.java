package io.speechbeam.codec.internal.format.ffmpeg;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.format.sampled.SampledFormats;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stands for any file that FFmpeg decoded. It is in no registry, so it cannot be asked for. */
public final class FfmpegFormat implements Format {
  private final String ownRefusal;

  /** Takes the reason why Speechbeam cannot read the file, to say if FFmpeg cannot either. */
  public FfmpegFormat(String ownRefusal) {
    this.ownRefusal = ownRefusal;
  }

  @Override
  public String name() {
    return "ffmpeg";
  }

  @Override
  public boolean isWritable() {
    return false;
  }

  @Override
  public @Nullable Codec codec() {
    return null;
  }

  @Override
  public FrameWriter create(Output output, String streamName) {
    throw new UnsupportedOperationException("FFmpeg only reads");
  }

  @Override
  public List<AudioStream> open(Input input, ReadOptions options) throws IOException {
    FfmpegProcess ffmpeg = FfmpegProcess.start(input, FfmpegProcess.Limits.DEFAULT, ownRefusal);
    Input decoded = input.nested(ffmpeg, 0);
    return SampledFormats.decodedAu(decoded, "decoded by FFmpeg", options);
  }
}
