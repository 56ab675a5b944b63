package io.speechbeam.testing;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.Transcoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Seeded test signals, and their frames. */
public final class Signals {
  private Signals() {}

  /** Returns vowels, fricatives and pauses long enough for DTX, over faint noise. */
  public static short[] speech(long seed, int frames) {
    Random random = new Random(seed);
    short[] pcm = new short[frames * Frame.SAMPLES];
    double[][] memory = new double[2][2];
    double phase = 0;
    for (int start = 0, sound = 0; start < pcm.length; sound++) {
      boolean pause = sound % 6 == 5;
      boolean voiced = sound % 3 != 1;
      int length = pause ? 4000 + random.nextInt(3000) : 800 + random.nextInt(1200);
      double pitch = (90 + random.nextInt(160)) / 8000.0;
      double[] formants = {300 + random.nextInt(500), 1000 + random.nextInt(1500)};
      for (int i = 0; i < length && start + i < pcm.length; i++) {
        phase += pitch * (1 + 0.1 * i / length);
        double sample = voiced ? (phase >= 1 ? 1500 : 0) : 60 * random.nextGaussian();
        phase %= 1;
        sample *= pause ? 0 : StrictMath.sin(Math.PI * i / length);
        for (int f = 0; f < 2; f++) {
          sample += 1.9 * StrictMath.cos(2 * Math.PI * formants[f] / 8000) * memory[f][0];
          sample -= 0.9025 * memory[f][1];
          memory[f][1] = memory[f][0];
          memory[f][0] = sample;
        }
        pcm[start + i] =
            (short) Math.max(-32768, Math.min(32767, sample + 8 * random.nextGaussian()));
      }
      start += length;
    }
    return pcm;
  }

  /** Makes {@code count} frames from number {@code first} encoder homing frames. */
  public static short[] withHoming(short[] pcm, int first, int count) {
    Arrays.fill(pcm, first * Frame.SAMPLES, (first + count) * Frame.SAMPLES, (short) 8);
    return pcm;
  }

  /** Encodes audio of 8 kHz, which a wideband codec gets resampled. */
  public static List<Frame> encode(short[] pcm, Codec codec, EncoderSettings settings) {
    return transcode(linear(pcm, Codec.PCM), codec, settings);
  }

  /** Cuts audio into frames of {@link Codec#PCM} or {@link Codec#PCM_WB}. */
  public static List<Frame> linear(short[] pcm, Codec codec) {
    List<Frame> frames = new ArrayList<>();
    for (int start = 0; start < pcm.length; start += codec.frameSamples()) {
      int size = Math.min(codec.frameSamples(), pcm.length - start);
      Frame frame = new Frame().set(codec, FrameType.SPEECH, size);
      System.arraycopy(pcm, start, frame.values(), 0, size);
      frames.add(frame);
    }
    return frames;
  }

  public static List<Frame> transcode(List<Frame> frames, Codec codec, EncoderSettings settings) {
    Transcoder transcoder = new Transcoder(codec, settings);
    return new ArrayList<>(frames.stream().map(frame -> transcoder.process(frame).copy()).toList());
  }

  public static short[] decode(List<Frame> frames) {
    short[] pcm = new short[frames.size() * Frame.MAX_SAMPLES];
    int length = 0;
    for (Frame frame : transcode(frames, Codec.PCM, EncoderSettings.defaults())) {
      System.arraycopy(frame.values(), 0, pcm, length, frame.size());
      length += frame.size();
    }
    return Arrays.copyOf(pcm, length);
  }

  public static byte[] s16le(short[] pcm) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * pcm.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asShortBuffer().put(pcm);
    return bytes.array();
  }
}
