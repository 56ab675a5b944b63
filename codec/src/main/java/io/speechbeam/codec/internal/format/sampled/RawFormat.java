package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.format.ReadOptions;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;

/** Samples without a header. The first extension is the format's name. */
final class RawFormat implements InterleavedFormat {
  private final Codec codec;
  private final ByteOrder order;
  private final List<String> extensions;

  RawFormat(Codec codec, ByteOrder order, String... extensions) {
    this.codec = codec;
    this.order = order;
    this.extensions = List.of(extensions);
  }

  @Override
  public String name() {
    return extensions.get(0);
  }

  @Override
  public List<String> extensions() {
    return extensions;
  }

  @Override
  public Codec codec() {
    return codec;
  }

  @Override
  public List<AudioStream> open(Input input, ReadOptions options) throws IOException {
    if (input.peek(1).length == 0) {
      input.warnings().damage(0, "the file is empty");
    }
    return SampleLayout.checked(
            input, SampleCoding.of(codec), order, options.rawChannels(), options.rate())
        .streams(new Payload(input, Payload.TO_THE_END), options);
  }

  @Override
  public FrameWriter create(Output output, String streamName, int channels) {
    return new SampleWriter(output, order, channels);
  }
}
