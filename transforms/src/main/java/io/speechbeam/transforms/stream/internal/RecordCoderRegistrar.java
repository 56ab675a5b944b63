package io.speechbeam.transforms.stream.internal;

import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.stream.RecordCoders;
import java.util.List;
import org.apache.beam.sdk.coders.CoderProvider;
import org.apache.beam.sdk.coders.CoderProviderRegistrar;
import org.apache.beam.sdk.coders.CoderProviders;
import org.apache.beam.sdk.values.TypeDescriptor;

/** Makes {@link RecordCoders} the default in every pipeline. Beam finds it as a service. */
public final class RecordCoderRegistrar implements CoderProviderRegistrar {
  /** For the service loader. */
  public RecordCoderRegistrar() {}

  @Override
  public List<CoderProvider> getCoderProviders() {
    return List.of(
        CoderProviders.forCoder(TypeDescriptor.of(FrameChunk.class), RecordCoders.chunks()),
        CoderProviders.forCoder(TypeDescriptor.of(DeadLetter.class), RecordCoders.deadLetters()));
  }
}
