package io.speechbeam.codec.fuzz;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameLayout;
import io.speechbeam.codec.fixtures.Blobs;
import io.speechbeam.codec.fixtures.MemoryChannel;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Formats;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A group of parsers under test. A case is a file after three bytes, of which the first picks the
 * format and the others the options.
 */
enum Target {
  WAV("wav"),
  SAMPLED("au", "sphere", "s16le", "s16be", "alaw", "ulaw"),
  AMR("amr"),
  FRAMES(
      "efr",
      "hr",
      "hr-rfc5993",
      "gsm",
      "amr-cod",
      "amr-dec",
      "efr-cod",
      "efr-dec",
      "hr-cod",
      "hr-dec",
      "gsm-cod",
      "g722",
      "g729",
      "g729-cod",
      "g726-16",
      "g726-24",
      "g726-32be",
      "g726-40be",
      "vox"),
  MP4("3gp"),
  CAPTURE("pcap"),
  /** With no network layers to keep intact, mutations here reach payloads and the timeline. */
  RTP("rtpdump", "rtpproxy"),
  /** These are extensions of the file's name; the format is left to detection. */
  DETECTION(
      "bin", "wav", "amr", "gsm", "hr", "al", "raw", "3gp", "pcap", "gz", "gsm.gz", "txt", "g729",
      "rtp");

  static final int PREFIX = 3;

  private static final int[] CHANNELS = {ReadOptions.SPLIT, 1, 2, ReadOptions.MIX};
  private static final int[] RATES = {8000, 16_000, 11_025, 6000};
  private static final List<List<String>> PAYLOADS =
      List.of(
          List.of(),
          List.of("amr"),
          List.of("96=alaw", "hr"),
          List.of("8=efr"),
          List.of("g729"),
          List.of("g726-24"),
          List.of("amr-wb-be"),
          List.of("g726-40be"));

  /** Gaps can make hours of frames out of a few bytes; a fuzzer need not wait for them. */
  private static final long FUZZED_FRAMES = 2000;

  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  final List<String> names;

  Target(String... names) {
    this.names = List.of(names);
  }

  byte[] testCase(String name, byte[] file) {
    return Blobs.join(new byte[] {(byte) names.indexOf(name), 0, 0}, file);
  }

  void fuzz(byte[] data) throws IOException {
    parse(data, FUZZED_FRAMES);
  }

  /**
   * Reads up to {@code limit} frames, and throws unless they are sound or the file is refused.
   *
   * @return how many there were, or -1 for a refusal
   */
  long parse(byte[] data, long limit) throws IOException {
    if (data.length < PREFIX) {
      return -1;
    }
    String name = names.get((data[0] & 0xFF) % names.size());
    byte[] file = Arrays.copyOfRange(data, PREFIX, data.length);
    boolean pipe = (data[1] & 0x40) != 0;
    try (Input input =
        pipe ? Input.of("x." + name, file) : Input.of("x." + name, new MemoryChannel(file))) {
      Set<String> ids = new HashSet<>();
      long frames = 0;
      for (AudioStream stream :
          Formats.builtIn().open(input, options(name, data[1], data[2])).streams()) {
        require(ids.add(stream.id()) && stream.id().matches("[a-z0-9-]*"), "a bad stream id");
        frames += read(stream.read(), stream.channels(), limit - frames);
      }
      require(!ids.isEmpty(), "no stream");
      input.warnings().list().forEach(Target::checkMessage);
      return frames;
    } catch (FormatException refusal) {
      checkMessage(refusal.reason());
      return -1;
    }
  }

  private ReadOptions options(String name, int bits, int moreBits) {
    // Mixing AMR channels decodes them, which is no parser's work.
    int channel = CHANNELS[this == AMR || this == DETECTION ? (bits & 3) % 3 : bits & 3];
    ReadOptions options =
        ReadOptions.defaults()
            .withChannel((moreBits & 1) == 0 ? channel : ReadOptions.KEEP)
            .withLinearRate((moreBits & 2) == 0 ? 8000 : 16_000)
            .withRawChannels(1 + (moreBits >> 2 & 1))
            .withRate(RATES[bits >> 2 & 3])
            .withRtpPayloads(PAYLOADS.get((bits >> 4 & 3) | (moreBits >> 1 & 4)))
            .withStrict((bits & 0x80) != 0);
    return this == DETECTION ? options : options.withFormat(name);
  }

  private static long read(FrameReader reader, int channels, long limit) throws IOException {
    Frame frame = new Frame();
    long firstShortTurn = Long.MAX_VALUE;
    for (long count = 0; count < limit; count++) {
      if (!reader.read(frame)) {
        require(!reader.read(frame), "a frame after the end");
        require(count % channels == 0, "an end within a turn of the channels");
        return count;
      }
      require(count / channels <= firstShortTurn, "a short frame that is not the last");
      firstShortTurn = frame.samples() < Frame.SAMPLES ? count / channels : firstShortTurn;
      if (frame.size() > 0 && !frame.codec().isLinear()) {
        FrameLayout layout = frame.layout();
        int excess = frame.codec().isSampleBased() ? 0 : frame.size() ^ layout.size();
        for (int i = 0; i < Math.min(frame.size(), layout.size()); i++) {
          excess |= frame.values()[i] >> layout.width(i);
        }
        require(excess == 0, "values that a decoder would reject");
      }
    }
    return limit;
  }

  /** A file's bytes must not reach a terminal or a report as control characters. */
  private static void checkMessage(String message) {
    boolean plain = message.chars().noneMatch(Character::isISOControl);
    require(plain && !message.isBlank() && message.length() < 2000, "the message " + message);
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new AssertionError(fault);
    }
  }
}
