package io.speechbeam.codec;

import io.speechbeam.codec.internal.Snapshot;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.repack.Repacker;
import io.speechbeam.codec.internal.resample.BandChange;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One stream's decoder and encoder in a chain: each frame of any codec gives one frame of the
 * target codec. Frames already in the target codec are passed on untouched, unless the settings ask
 * for other bits. Where the source codec changes, its decoder starts from the home state.
 *
 * <p>Between a narrowband and a wideband codec the audio is resampled, which delays it by 7.5 ms.
 * The target {@link Codec#PCM} stands for linear audio at {@link EncoderSettings#outputRate}, or
 * else at the rate of the stream's first frame; at 16 kHz its frames are {@link Codec#PCM_WB}.
 *
 * <p>Not thread-safe. One object can serve many streams in turn through {@link #save} and {@link
 * #restore}.
 */
public final class Transcoder {
  /** By how much a change of rate, in either direction, delays the audio, in samples at 8 kHz. */
  public static final int RESAMPLING_DELAY = BandChange.DELAY;

  /** In a snapshot, the source codec's number has the low byte of a value; these are above it. */
  private static final int WIDENED = 0x100;

  private static final int RATE_OPEN = 0x200;

  private final boolean copies;
  private final Map<Codec, Decoder> decoders = new EnumMap<>(Codec.class);
  private final Encoder targetEncoder;

  /** The encoder that a wideband source chooses, if the target is linear at the source's rate. */
  private final @Nullable Encoder wideEncoder;

  private final @Nullable Repacker repacker;
  private final short[] pcm = new short[Frame.MAX_SAMPLES];
  private final Frame output = new Frame();
  private Encoder encoder;
  private @Nullable Decoder decoder;
  private @Nullable BandChange bandChange;

  /** Whether the next frame chooses between the two encoders. */
  private boolean rateOpen;

  private long position;
  private boolean homed;
  private boolean narrowed;
  private long notRepacked;

  /** Makes a chain at the start of a stream. */
  public Transcoder(Codec target, EncoderSettings settings) {
    int linearRate = target == Codec.PCM ? settings.outputRate() : target.sampleRate();
    Codec coded =
        target == Codec.PCM && linearRate == Codec.WIDE_SAMPLE_RATE ? Codec.PCM_WB : target;
    this.copies = !settings.asksForOtherBits(target);
    this.targetEncoder = coded.newEncoder(settings);
    this.wideEncoder = linearRate == 0 ? Codec.PCM_WB.newEncoder(settings) : null;
    this.repacker = settings.repacksTo(target) ? new Repacker(target) : null;
    this.encoder = targetEncoder;
    this.rateOpen = wideEncoder != null;
  }

  /** Returns the target frame for the stream's next frame. It is valid until the next call. */
  public Frame process(Frame frame) {
    long index = position++;
    homed = false;
    Codec source = frame.codec();
    if (rateOpen && wideEncoder != null && source.isWideband()) {
      encoder = wideEncoder;
    }
    rateOpen = false;
    Codec target = encoder.codec();
    if (copies && source == target && (!target.isLinear() || frame.size() > 0)) {
      decoder = null;
      return frame;
    }
    homed = decoderFor(source).decode(frame, pcm) && !source.isSampleBased();
    if (repacker != null) {
      if (repacker.repack(frame, pcm, output)) {
        return output;
      }
      notRepacked++;
    }
    int length = frame.length();
    if (changesBand(source)) {
      narrowed |= source.isWideband();
      length = bandChange().apply(pcm, length);
    }
    encoder.schedule(index);
    homed |= encoder.encode(pcm, length, output);
    return output;
  }

  /** Returns whether this object has brought any wideband frame down to 8 kHz. */
  public boolean hasNarrowed() {
    return narrowed;
  }

  /**
   * Returns how many frames this object has encoded again although repacking was asked for: those
   * from a stream's first frame that is neither EFR nor AMR 12.2.
   */
  public long framesNotRepacked() {
    return notRepacked;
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
    encoder = targetEncoder;
    encoder.reset();
    if (repacker != null) {
      repacker.reset();
    }
    rateOpen = wideEncoder != null;
    homed = false;
  }

  /**
   * Returns whether, after these two consecutive frames, the chain behaves as after {@link #reset}
   * whatever came before them. A recording can be cut there and its parts transcoded apart,
   * provided that all its frames have one rate.
   */
  public boolean isHomeAfter(Frame previous, Frame last) {
    if (last.type() != FrameType.SPEECH || last.samples() < Frame.SAMPLES || last.size() == 0) {
      return false;
    }
    if (repacker != null) {
      return false; // The target's decoder does not know the source's homing frame.
    }
    Encoder next = wideEncoder != null && last.codec().isWideband() ? wideEncoder : targetEncoder;
    Codec target = next.codec();
    if (last.codec().isWideband() != target.isWideband()) {
      return false; // Resampling remembers the past, and changes a homing frame.
    }
    if (copies && last.codec() == target) {
      return false; // The encoder does not see this frame, and may have seen earlier ones.
    }
    if (last.codec() == Codec.HR) {
      return false; // Its decoder may replace a homing frame that follows bad ones (GSM 06.21).
    }
    if (last.codec().isLinear()) {
      return next.isHomingFrame(last.values());
    }
    // The first homing frame resets the decoder, so that the second gives an encoder homing frame.
    Decoder source = decoders.computeIfAbsent(last.codec(), Codec::newDecoder);
    return previous.codec() == last.codec()
        && previous.type() == FrameType.SPEECH
        && previous.size() == last.size()
        && source.isWholeHomingFrame(last)
        && source.isWholeHomingFrame(previous)
        && next.isHomeAfterHomingFrame();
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
    return "chain to " + targetEncoder.label() + (repacker == null ? "" : ", repacking");
  }

  private void exchange(StateExchange state) {
    long next = state.wide(position);
    int stored =
        state.value(
            (decoder == null ? 0 : decoder.codec().storedNumber)
                | (encoder == targetEncoder ? 0 : WIDENED)
                | (rateOpen ? RATE_OPEN : 0));
    if ((stored & WIDENED) != 0 && wideEncoder == null) {
      throw new IllegalArgumentException(
          "the snapshot is of a chain to 16 kHz, and this one is to 8 kHz");
    }
    position = next;
    encoder = wideEncoder != null && (stored & WIDENED) != 0 ? wideEncoder : targetEncoder;
    rateOpen = wideEncoder != null && (stored & RATE_OPEN) != 0;
    if ((stored & 0xFF) == 0) {
      decoder = null;
    } else {
      Codec source = Codec.ofStoredNumber(stored & 0xFF);
      decoderFor(source).exchange(state);
      if (changesBand(source)) {
        bandChange().exchange(state);
      }
    }
    encoder.exchange(state);
    if (repacker != null) {
      repacker.exchange(state);
    }
  }

  private boolean changesBand(Codec source) {
    return source.isWideband() != encoder.codec().isWideband();
  }

  private BandChange bandChange() {
    boolean up = encoder.codec().isWideband();
    if (bandChange == null || bandChange.raises() != up) {
      bandChange = new BandChange(up);
    }
    return bandChange;
  }

  private Decoder decoderFor(Codec codec) {
    if (decoder == null || decoder.codec() != codec) {
      decoder = decoders.get(codec);
      if (decoder == null) {
        decoder = codec.newDecoder();
        decoders.put(codec, decoder);
      }
      decoder.reset();
      if (bandChange != null) {
        bandChange.reset();
      }
    }
    return decoder;
  }
}
