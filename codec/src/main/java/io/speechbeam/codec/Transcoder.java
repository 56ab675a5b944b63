package io.speechbeam.codec;

import io.speechbeam.codec.internal.Snapshot;
import io.speechbeam.codec.internal.StateExchange;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One stream's decoder and encoder in a chain: each frame of any codec gives one frame of the
 * target codec. Frames already in the target codec are passed on untouched, unless the settings ask
 * for other bits. Where the source codec changes, its decoder starts from the home state.
 *
 * <p>Not thread-safe. One object can serve many streams in turn through {@link #save} and {@link
 * #restore}.
 */
public final class Transcoder {
  /** The numbers that stand for codecs in a snapshot; 0 is none. Only ever append. */
  private static final List<Codec> STORED_CODECS =
      List.of(Codec.PCM, Codec.ALAW, Codec.ULAW, Codec.AMR, Codec.EFR, Codec.HR, Codec.FR);

  private final Codec target;
  private final EncoderSettings settings;
  private final boolean copies;
  private final Map<Codec, Decoder> decoders = new EnumMap<>(Codec.class);
  private final Encoder encoder;
  private final short[] pcm = new short[Frame.SAMPLES];
  private final Frame output = new Frame();
  private @Nullable Decoder decoder;
  private long position;
  private boolean homed;

  /** Makes a chain at the start of a stream. */
  public Transcoder(Codec target, EncoderSettings settings) {
    this.target = target;
    this.settings = settings;
    this.copies = !settings.asksForOtherBits(target);
    this.encoder = target.newEncoder(settings);
  }

  /** Returns the target frame for the stream's next frame. It is valid until the next call. */
  public Frame process(Frame frame) {
    long index = position++;
    homed = false;
    if (copies && frame.codec() == target && (target != Codec.PCM || frame.size() > 0)) {
      decoder = null;
      return frame;
    }
    homed = decoderFor(frame.codec()).decode(frame, pcm) && !frame.codec().isSampleBased();
    encoder.setMode(settings.modeAt(index));
    homed |= encoder.encode(pcm, output);
    if (target.isSampleBased()) {
      output.set(target, FrameType.SPEECH, frame.samples());
    }
    return output;
  }

  /** Returns whether the last frame was a homing frame that reset the decoder or the encoder. */
  public boolean wasHomed() {
    return homed;
  }

  /** Returns the number of the next frame, counted from 0. It selects from a mode schedule. */
  public long position() {
    return position;
  }

  /** Puts the whole chain in its home state, with {@code position} as the next frame's number. */
  public void reset(long position) {
    this.position = position;
    decoder = null;
    encoder.reset();
    homed = false;
  }

  /**
   * Returns whether, after these two consecutive frames, the chain behaves as after {@link #reset}
   * whatever came before them. A recording can be cut there and its parts transcoded apart.
   */
  public boolean isHomeAfter(Frame previous, Frame last) {
    if (last.type() != FrameType.SPEECH || last.samples() < Frame.SAMPLES || last.size() == 0) {
      return false;
    }
    if (copies && last.codec() == target) {
      return false; // The encoder does not see this frame, and may have seen earlier ones.
    }
    if (last.codec() == Codec.HR) {
      return false; // Its decoder may replace a homing frame that follows bad ones (GSM 06.21).
    }
    if (last.codec() == Codec.PCM) {
      return encoder.isHomingFrame(last.values());
    }
    // The first homing frame resets the decoder, so that the second gives an encoder homing frame.
    Decoder source = decoders.computeIfAbsent(last.codec(), Codec::newDecoder);
    return previous.codec() == last.codec()
        && previous.type() == FrameType.SPEECH
        && previous.size() == last.size()
        && source.isWholeHomingFrame(last)
        && source.isWholeHomingFrame(previous)
        && (target.isSampleBased() || encoder.hasHoming());
  }

  /** Returns the stream's whole state as versioned bytes. */
  public byte[] save() {
    return Snapshot.save(label(), this::exchange);
  }

  /**
   * Continues the stream from which {@code snapshot} was saved.
   *
   * @throws IllegalArgumentException if it is damaged, or from a chain with another target codec or
   *     DTX setting; the state is then unchanged
   */
  public void restore(byte[] snapshot) {
    Snapshot.restore(label(), snapshot, this::exchange);
    homed = false;
  }

  private String label() {
    return "chain to " + encoder.label();
  }

  private void exchange(StateExchange state) {
    position = state.wide(position);
    int source = state.value(storedNumber(decoder));
    if (source == 0) {
      decoder = null;
    } else {
      decoderFor(STORED_CODECS.get(source - 1)).exchange(state);
    }
    encoder.exchange(state);
  }

  private static int storedNumber(@Nullable Decoder decoder) {
    return decoder == null ? 0 : 1 + STORED_CODECS.indexOf(decoder.codec());
  }

  private Decoder decoderFor(Codec codec) {
    if (decoder == null || decoder.codec() != codec) {
      decoder = decoders.get(codec);
      if (decoder == null) {
        decoder = codec.newDecoder();
        decoders.put(codec, decoder);
      }
      decoder.reset();
    }
    return decoder;
  }
}
