package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.adpcm.BlockDecoder;
import io.speechbeam.codec.internal.format.BulkStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * The blocks of IMA or Microsoft ADPCM as the 16-bit samples that they decode to, so that channels
 * and rates are handled as for any other samples. Like SoX and FFmpeg it gives the whole last
 * block, whatever the fact chunk says.
 */
final class AdpcmSamples extends BulkStream {
  private final Payload payload;
  private final BlockDecoder decoder;
  private final int channels;
  private final byte[] block;
  private final short[] samples;
  private final ByteBuffer decoded;

  private AdpcmSamples(Payload payload, BlockDecoder decoder, int channels, int blockBytes) {
    this.payload = payload;
    this.decoder = decoder;
    this.channels = channels;
    this.block = new byte[blockBytes];
    this.samples = new short[channels * decoder.samplesInBlock(blockBytes, channels)];
    this.decoded = ByteBuffer.allocate(Short.BYTES * samples.length).limit(0);
  }

  /** Returns the streams of a WAV file in the ADPCM of this name. */
  static List<AudioStream> streams(
      Payload payload,
      WavEncoding encoding,
      String title,
      BlockDecoder decoder,
      ReadOptions options)
      throws IOException {
    Input input = payload.input();
    if (encoding.bits() != 4) {
      throw input.unsupported(title + " of " + encoding.bits() + " bits is not supported");
    }
    SampleLayout layout =
        SampleLayout.checked(
            input,
            SampleCoding.SIGNED_16,
            ByteOrder.BIG_ENDIAN,
            encoding.channels(),
            encoding.rate());
    int held = decoder.samplesInBlock(encoding.blockAlign(), layout.channels());
    if (held == 0) {
      throw input.refusal(title + " cannot have blocks of " + encoding.blockAlign() + " bytes");
    }
    if (encoding.samplesInBlock() != 0 && encoding.samplesInBlock() != held) {
      input
          .warnings()
          .damage(
              "the header says that a block of %d bytes has %d samples, but it has %d; if the block size is wrong, the audio is noise"
                  .formatted(encoding.blockAlign(), encoding.samplesInBlock(), held));
    }
    InputStream samples =
        new AdpcmSamples(payload, decoder, layout.channels(), encoding.blockAlign());
    return layout
        .titled(title)
        .streams(new Payload(input.nested(samples, 0), Payload.TO_THE_END), options);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, decoded.remaining());
    decoded.get(target, offset, count);
    return count;
  }

  /** Returns whether there are bytes left. Writers may make the last block short. */
  private boolean fill() throws IOException {
    if (!decoded.hasRemaining()) {
      int length = payload.read(block, 0, block.length);
      int count = channels * decoder.decode(block, length, channels, samples);
      decoded.clear().asShortBuffer().put(samples, 0, count);
      decoded.limit(Short.BYTES * count);
    }
    return decoded.hasRemaining();
  }
}
