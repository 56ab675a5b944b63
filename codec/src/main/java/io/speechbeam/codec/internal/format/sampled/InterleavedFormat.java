package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Output;
import java.io.IOException;

/** A format in which the bare samples of several channels can be written, interleaved. */
interface InterleavedFormat extends Format {
  @Override
  default int maxChannels() {
    Codec codec = codec();
    boolean bare = codec == Codec.PCM || codec == Codec.ALAW || codec == Codec.ULAW;
    return bare ? SampleLayout.MAX_KEPT_CHANNELS : 1;
  }

  @Override
  default FrameWriter create(Output output, String streamName) throws IOException {
    return create(output, streamName, 1);
  }

  @Override
  FrameWriter create(Output output, String streamName, int channels) throws IOException;
}
