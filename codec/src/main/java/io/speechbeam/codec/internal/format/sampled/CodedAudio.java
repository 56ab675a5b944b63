package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Decoder;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Format;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.format.ChannelChoice;
import io.speechbeam.codec.internal.format.FrameChannels;
import io.speechbeam.codec.internal.format.PcmFrames;
import io.speechbeam.codec.internal.format.frames.AmrBand;
import io.speechbeam.codec.internal.format.frames.FrameFormats;
import io.speechbeam.codec.internal.format.voip.VoipFormats;
import io.speechbeam.codec.internal.g729.G729Frames;
import io.speechbeam.codec.internal.resample.SampleSource;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** Makes streams of the audio in a WAV or AU file where that is a codec's and not bare samples. */
final class CodedAudio {
  private static final int G729_BYTES = G729Frames.Kind.SPEECH.bytes();

  /** Recorders have a channel for each side of a call; every one needs a decoder to be mixed. */
  private static final int MAX_CODED_CHANNELS = 15;

  private CodedAudio() {}

  /** Reads one channel that lies as in a file of a headerless format. */
  static List<AudioStream> mono(
      Format raw, Input audio, long channels, long rate, ReadOptions options) throws IOException {
    Codec codec = Objects.requireNonNull(raw.codec());
    if (channels != 1) {
      throw audio.unsupported(codec.title() + " in " + channels + " channels is not supported");
    }
    ChannelChoice.of(audio, options, 1);
    int checked = PcmFrames.checkedRate(audio, rate);
    FrameReader frames =
        audio.peek(1).length == 0 ? frame -> false : raw.open(audio, options).get(0).read();
    return atRate(codec, frames, "", checked, options);
  }

  /** Returns the frames themselves, or PCM if the codec was run at another rate than its own. */
  static List<AudioStream> atRate(
      Codec codec, FrameReader frames, String prefix, int rate, ReadOptions options) {
    boolean own = rate == codec.sampleRate();
    String title = prefix.isEmpty() && !own ? codec.title() + ", " : prefix;
    AudioStream.Opener opener =
        () -> own ? frames : new PcmFrames(new Decoded(codec, frames), rate, options);
    Codec given = own ? codec : PcmFrames.codec(rate, options);
    return List.of(
        new AudioStream("", given, title + rate + " Hz, mono", opener).withStoredRate(rate));
  }

  /** Reads G.729, whose channels take turns with ten bytes each. */
  static List<AudioStream> g729(Input audio, int channels, ReadOptions options) throws IOException {
    if (channels == 1) {
      return mono(VoipFormats.g729(), audio, 1, Codec.SAMPLE_RATE, options);
    }
    checkChannels(audio, channels);
    return FrameChannels.streams(
        audio, Codec.G729, channels, options, () -> new G729Channels(audio, channels));
  }

  /** Reads frames of AMR as its own files store them. */
  static List<AudioStream> amr(Input audio, AmrBand band, int channels, ReadOptions options)
      throws IOException {
    checkChannels(audio, channels);
    if (!FrameFormats.startsWithAmr(audio, band)) {
      throw audio.unsupported(
          "its header says " + band.codec().title() + ", but its data is not frames of that");
    }
    return FrameFormats.amrStreams(audio, band, channels, options);
  }

  private static void checkChannels(Input audio, int channels) throws FormatException {
    if (channels < 1 || channels > MAX_CODED_CHANNELS) {
      throw audio.refusal(
          "it has " + channels + " channels; the limits are 1 and " + MAX_CODED_CHANNELS);
    }
  }

  private static final class G729Channels implements FrameReader {
    private final Input audio;
    private final int channels;

    /** The bytes of 10 ms of all channels. */
    private final int block;

    private final byte[] bytes;
    private int channel;
    private int halves;

    G729Channels(Input audio, int channels) {
      this.audio = audio;
      this.channels = channels;
      this.block = channels * G729_BYTES;
      this.bytes = new byte[2 * block];
    }

    @Override
    public boolean read(Frame frame) throws IOException {
      if (channel == 0) {
        int count = audio.read(bytes, 0, bytes.length);
        halves = count / block;
        if (count % block != 0) {
          audio.warnings().damage(audio.position() - count % block, "the last frame is cut off");
        }
      }
      for (int half = 0; half < halves; half++) {
        int at = half * block + channel * G729_BYTES;
        G729Frames.put(frame, half, G729Frames.Kind.SPEECH, bytes, at);
      }
      channel = (channel + 1) % channels;
      return halves > 0;
    }
  }

  private static final class Decoded implements SampleSource {
    private final FrameReader reader;
    private final Decoder decoder;
    private final Frame frame = new Frame();
    private final short[] pcm = new short[Frame.MAX_SAMPLES];
    private int next;
    private int end;

    Decoded(Codec codec, FrameReader reader) {
      this.reader = reader;
      this.decoder = codec.newDecoder();
    }

    @Override
    public int read(float[] target, int offset, int length) throws IOException {
      if (next == end && reader.read(frame)) {
        decoder.decode(frame, pcm);
        next = 0;
        end = frame.length();
      }
      int count = Math.min(length, end - next);
      for (int i = 0; i < count; i++) {
        target[offset + i] = pcm[next++];
      }
      return count;
    }
  }
}
