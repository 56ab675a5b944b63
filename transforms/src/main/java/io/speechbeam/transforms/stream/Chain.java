package io.speechbeam.transforms.stream;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.Transcoder;
import org.jspecify.annotations.Nullable;

/** A worker's one transcoder, which takes on each stream's state in turn. */
final class Chain {
  private final @Nullable Codec target;
  private final @Nullable Transcoder transcoder;
  private final int outputRate;
  private final String label;

  /** With no target, frames pass unchanged. */
  Chain(@Nullable Codec target, EncoderSettings settings) {
    this.target = target;
    this.outputRate = settings.outputRate();
    this.transcoder = target == null ? null : new Transcoder(target, settings);
    this.label =
        (target == null ? "" : target.id())
            + (settings.dtx() ? "+dtx" + settings.vadOption() : "")
            + (settings.outputRate() == 0 ? "" : "@" + settings.outputRate())
            + (settings.repack() ? "+repack" : "");
  }

  /** A stream saved by a job with another target goes on from the home state. */
  void load(Progress progress) {
    if (transcoder == null) {
      return;
    }
    if (progress.snapshot.length > 0 && progress.chain.equals(label)) {
      transcoder.restore(progress.snapshot);
    } else {
      transcoder.reset(progress.written);
    }
  }

  Frame process(Frame frame) {
    if (transcoder == null) {
      return frame;
    }
    Frame coded = transcoder.process(frame);
    if (transcoder.wasHomed()) {
      StreamMetrics.HOMING_RESETS.inc();
    }
    return coded;
  }

  void store(Progress progress) {
    progress.chain = label;
    if (transcoder != null) {
      progress.snapshot = transcoder.save();
    }
  }

  /** Returns the codec in which a frame of this one comes out. */
  Codec output(Codec source) {
    boolean wide = outputRate == 0 ? source.isWideband() : outputRate == Codec.WIDE_SAMPLE_RATE;
    return target == null ? source : target == Codec.PCM && wide ? Codec.PCM_WB : target;
  }
}
