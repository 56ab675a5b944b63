package io.speechbeam.codec.internal.format.mp4;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.FrameWriter;
import io.speechbeam.codec.format.Output;
import io.speechbeam.codec.internal.format.Spool;
import io.speechbeam.codec.internal.format.frames.AmrBand;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Writes one AMR track, a frame in each sample, with the index first so that the file plays as it
 * arrives. The frames wait in a spool until their number is known; a pipe and a file therefore get
 * the same bytes.
 */
final class ThreeGpWriter implements FrameWriter {
  /** Of 32 bits: 149 hours at 8 kHz. It also keeps every offset within 32 bits. */
  private static final long MAX_DURATION = 0xFFFF_FFFFL;

  private static final int CHUNK_FRAMES = 50;
  private static final int ONE = 0x10000;
  private static final byte[] UNITY_MATRIX = words(ONE, 0, 0, 0, ONE, 0, 0, 0, 0x4000_0000);

  private final Output output;
  private final AmrBand band;
  private final int rate;
  private final int frameSamples;
  private final byte[] fileType;
  private final Spool spool = new Spool();
  private final byte[] bytes = new byte[AmrBand.MAX_LENGTH];
  private int frames;

  /** The length of every frame so far, or 0 if they differ. */
  private int commonSize;

  /** A bit for each frame type that occurs. */
  private int modeSet;

  /** The brand is the four characters that name the kind of file. */
  ThreeGpWriter(Output output, AmrBand band, String brand) {
    this.output = output;
    this.band = band;
    this.rate = band.codec().sampleRate();
    this.frameSamples = band.codec().frameSamples();
    this.fileType = box("ftyp", text(brand), words(0x200), text(brand + "isom"));
  }

  @Override
  public void write(Frame frame) throws IOException {
    if (frames == MAX_DURATION / frameSamples) {
      spool.close();
      throw new IOException(
          "a 3GP or MP4 file holds at most %d hours; %s has no such limit"
              .formatted(MAX_DURATION / rate / 3600, band.codec().id()));
    }
    int length = band.format(frame, bytes, 0);
    spool.append(bytes, 0, length);
    commonSize = frames++ == 0 || length == commonSize ? length : 0;
    modeSet |= 1 << (bytes[0] >> 3);
  }

  @Override
  public void finish() throws IOException {
    try (spool) {
      int chunks = (frames + CHUNK_FRAMES - 1) / CHUNK_FRAMES;
      int sizeTable = 20 + (commonSize == 0 ? Integer.BYTES * frames : 0);
      int offsetTable = 16 + Integer.BYTES * chunks;
      byte[] index = index(chunks, sizeTable + offsetTable);
      DataOutputStream out = new DataOutputStream(output);
      out.write(fileType);
      out.write(index);

      out.write(openBox("stsz", sizeTable - 20, words(0, commonSize, frames)));
      DataInputStream stored = spool.stream(0, spool.size());
      for (int i = 0; i < frames && commonSize == 0; i++) {
        out.writeInt(skipFrame(stored));
      }

      out.write(openBox("stco", offsetTable - 16, words(0, chunks)));
      int offset = fileType.length + index.length + sizeTable + offsetTable + Box.HEADER;
      stored = spool.stream(0, spool.size());
      for (int i = 0; i < frames; i++) {
        if (i % CHUNK_FRAMES == 0) {
          out.writeInt(offset);
        }
        offset += commonSize == 0 ? skipFrame(stored) : commonSize;
      }

      out.write(openBox("mdat", (int) spool.size()));
      spool.stream(0, spool.size()).transferTo(out);
    }
  }

  /** Returns {@code moov} up to its two last tables, which take {@code rest} more bytes. */
  private byte[] index(int chunks, int rest) {
    int duration = frames * frameSamples;
    byte[] times = words(0, 0, 0, rate, duration);
    byte[] movieHeader =
        box("mvhd", times, words(ONE, 1 << 24, 0, 0), UNITY_MATRIX, new byte[24], words(2));
    int enabledAndInMovie = 3;
    byte[] trackFields = words(enabledAndInMovie, 0, 0, 1, 0, duration, 0, 0, 0, 1 << 24);
    byte[] trackHeader = box("tkhd", trackFields, UNITY_MATRIX, words(0, 0));
    int undeterminedLanguage = 0x55C4_0000;
    byte[] mediaHeader = box("mdhd", times, words(undeterminedLanguage));
    byte[] handler = box("hdlr", words(0, 0), text("soun"), new byte[13]);
    byte[] inThisFile = box("dinf", box("dref", words(0, 1), box("url ", words(1))));
    byte[] durations = box("stts", frames == 0 ? words(0, 0) : words(0, 1, frames, frameSamples));
    byte[] tables = openBox("stbl", rest, description(), durations, chunkRuns(chunks));
    byte[] information = openBox("minf", rest, box("smhd", words(0, 0)), inThisFile, tables);
    byte[] media = openBox("mdia", rest, mediaHeader, handler, information);
    return openBox("moov", rest, movieHeader, openBox("trak", rest, trackHeader, media));
  }

  /** The sample entry of TS 26.244 clause 6.5, whose channel count is fixed at 2. */
  private byte[] description() {
    byte[] decoding = {0, (byte) (modeSet >> 8), (byte) modeSet, 0, 1};
    byte[] fields = words(0, 1, 0, 0, 2 << 16 | 16, 0, rate << 16);
    return box(
        "stsd",
        words(0, 1),
        box(Track.sampleEntry(band), fields, box("damr", text("spbm"), decoding)));
  }

  private byte[] chunkRuns(int chunks) {
    int last = frames - (chunks - 1) * CHUNK_FRAMES;
    if (chunks > 1 && last < CHUNK_FRAMES) {
      return box("stsc", words(0, 2, 1, CHUNK_FRAMES, 1, chunks, last, 1));
    }
    return box("stsc", chunks == 0 ? words(0, 0) : words(0, 1, 1, last, 1));
  }

  private int skipFrame(DataInputStream stored) throws IOException {
    int length = band.length(stored.readUnsignedByte());
    stored.skipNBytes(length - 1);
    return length;
  }

  private static byte[] box(String type, byte[]... parts) {
    return openBox(type, 0, parts);
  }

  /** Returns the start of a box, of which {@code rest} more bytes are to follow. */
  private static byte[] openBox(String type, int rest, byte[]... parts) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      body.writeBytes(part);
    }
    int length = Box.HEADER + body.size();
    ByteBuffer box = ByteBuffer.allocate(length).putInt(length + rest);
    return box.put(text(type)).put(body.toByteArray()).array();
  }

  private static byte[] words(int... values) {
    ByteBuffer words = ByteBuffer.allocate(Integer.BYTES * values.length);
    words.asIntBuffer().put(values);
    return words.array();
  }

  private static byte[] text(String text) {
    return text.getBytes(US_ASCII);
  }
}
