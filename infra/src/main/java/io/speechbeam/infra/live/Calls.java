package io.speechbeam.infra.live;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Encoder;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.Transcoder;
import io.speechbeam.schemas.CodedFrame;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.transforms.records.Chunker;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;

/**
 * What the callers say, as AMR 12.2 in chunks of 200 ms, and what each chunk must become in mu-law.
 * All loop over one synthetic voice, from one of several starting points.
 */
final class Calls {
  static final int CHUNK_MILLIS = 200;

  private static final int CHUNK_FRAMES = 10;
  private static final int LOOP_CHUNKS = 97;
  private static final int STARTS = 7;

  private final List<Frame> frames = voice();
  private final List<FrameChunk> loop = Chunker.split("", frames, CHUNK_FRAMES);
  private final int[][] checksums = new int[STARTS][];

  /** Prepares calls of up to this length. */
  Calls(long seconds) {
    for (int start = 0; start < STARTS; start++) {
      Transcoder sequential = new Transcoder(Codec.ULAW, EncoderSettings.defaults());
      checksums[start] = new int[(int) (seconds * 1000 / CHUNK_MILLIS)];
      byte[] bits = new byte[Frame.MAX_BYTES];
      for (int index = 0; index < checksums[start].length; index++) {
        CRC32 crc = new CRC32();
        int first = loopIndex(start, index) * CHUNK_FRAMES;
        for (Frame frame : frames.subList(first, first + CHUNK_FRAMES)) {
          crc.update(bits, 0, sequential.process(frame).writeBits(bits, 0));
        }
        checksums[start][index] = (int) crc.getValue();
      }
    }
  }

  /**
   * Returns a call's chunk. Its time is when it is due to be sent, and latency counts from there.
   */
  FrameChunk chunk(int call, int index, long dueMillis) {
    return new FrameChunk(
        1,
        Integer.toString(call),
        (long) index * CHUNK_FRAMES,
        Codec.AMR.id(),
        loop.get(loopIndex(call, index)).getFrames(),
        Instant.ofEpochMilli(dueMillis),
        false);
  }

  /** Returns whether a chunk that came back is what a sequential conversion gives. */
  boolean isRight(FrameChunk chunk) {
    CRC32 crc = new CRC32();
    for (CodedFrame frame : chunk.getFrames()) {
      crc.update(frame.getBits().duplicate());
    }
    int[] expected = checksums[Integer.parseInt(chunk.getStreamId()) % STARTS];
    return (int) crc.getValue() == expected[(int) (chunk.getPosition() / CHUNK_FRAMES)];
  }

  private static int loopIndex(int call, int index) {
    return (call % STARTS * 13 + index) % LOOP_CHUNKS;
  }

  /** Pulses of a gliding pitch, in syllables, through a moving resonance, over faint noise. */
  private static List<Frame> voice() {
    Random random = new Random(1);
    Encoder encoder = Codec.AMR.newEncoder();
    List<Frame> frames = new ArrayList<>();
    short[] pcm = new short[Frame.SAMPLES];
    double phase = 0;
    double last = 0;
    double beforeLast = 0;
    for (int n = 0; frames.size() < LOOP_CHUNKS * CHUNK_FRAMES; n++) {
      double time = n / (double) Codec.SAMPLE_RATE;
      phase += (150 + 50 * Math.sin(2.3 * time)) / Codec.SAMPLE_RATE;
      double pulse = phase >= 1 ? 2500 * Math.abs(Math.sin(11 * time)) : 0;
      phase %= 1;
      double angle = 2 * Math.PI * (700 + 400 * Math.sin(5 * time)) / Codec.SAMPLE_RATE;
      double sample =
          pulse + 20 * random.nextGaussian() + 1.9 * Math.cos(angle) * last - 0.9025 * beforeLast;
      beforeLast = last;
      last = sample;
      pcm[n % Frame.SAMPLES] = (short) sample;
      if (n % Frame.SAMPLES == Frame.SAMPLES - 1) {
        Frame frame = new Frame();
        encoder.encode(pcm, frame);
        frames.add(frame);
      }
    }
    return frames;
  }
}
