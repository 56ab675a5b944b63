package io.speechbeam.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class SnapshotTest {
  /** The stored snapshots were taken after this many frames of {@link #AUDIO}. */
  static final int SAVED_AT = 100;

  static final short[] AUDIO = Signals.speech(5, 200);

  /** The fixture is never rewritten: a change of layout needs a new version and a migration. */
  @ParameterizedTest(name = "{0} dtx={1} vad={2}")
  @CsvFileSource(resources = "snapshots-v1.csv", maxCharsPerColumn = 100_000)
  void snapshotsOfVersionOneContinueTheirStreams(
      Codec codec,
      boolean dtx,
      int vad,
      String encoderState,
      String decoderState,
      String chainState) {
    EncoderSettings settings = EncoderSettings.defaults().withDtx(dtx).withVadOption(vad);
    Encoder encoder = codec.newEncoder(settings);
    Decoder decoder = codec.newDecoder();
    Transcoder chain = new Transcoder(Codec.EFR, EncoderSettings.defaults());
    run(encoder, decoder, chain, 0, SAVED_AT);
    String expected = run(encoder, decoder, chain, SAVED_AT, 200);

    encoder.restore(Base64.getDecoder().decode(encoderState));
    decoder.restore(Base64.getDecoder().decode(decoderState));
    chain.restore(Base64.getDecoder().decode(chainState));

    assertThat(chain.position()).isEqualTo(SAVED_AT);
    assertThat(run(encoder, decoder, chain, SAVED_AT, 200)).isEqualTo(expected);
  }

  /** Chains with the wideband and VoIP codecs, a change of rate, or repacking; never rewritten. */
  @ParameterizedTest(name = "{0} to {1}, dtx={2}")
  @CsvFileSource(resources = "chain-snapshots-v1.csv", maxCharsPerColumn = 100_000)
  void chainSnapshotsOfVersionOneContinueTheirStreams(
      Codec from, Codec to, boolean dtx, String state) {
    List<Frame> frames = source(from, dtx);
    EncoderSettings settings = chainSettings(from, to, dtx);
    List<Frame> expected = Signals.transcode(frames, to, settings);
    Transcoder chain = new Transcoder(to, settings);

    chain.restore(Base64.getDecoder().decode(state));

    for (int i = SAVED_AT; i < frames.size(); i++) {
      assertThat(chain.process(frames.get(i))).as("frame %d", i).isEqualTo(expected.get(i));
    }
  }

  static List<Frame> source(Codec codec, boolean dtx) {
    return Signals.encode(AUDIO, codec, EncoderSettings.defaults().withDtx(dtx));
  }

  static EncoderSettings chainSettings(Codec from, Codec to, boolean dtx) {
    return EncoderSettings.defaults().withDtx(dtx && from == to).withRepack(dtx && from != to);
  }

  /** Returns the digest of all that the three give for a range of frames. */
  static String run(Encoder encoder, Decoder decoder, Transcoder chain, int first, int end) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Frame frame = new Frame();
    short[] pcm = new short[Frame.SAMPLES];
    for (int i = first; i < end; i++) {
      encoder.encode(Arrays.copyOfRange(AUDIO, i * Frame.SAMPLES, (i + 1) * Frame.SAMPLES), frame);
      decoder.decode(frame, pcm);
      all.writeBytes(Signals.s16le(pcm));
      Frame chained = chain.process(frame);
      all.writeBytes(Signals.s16le(Arrays.copyOf(chained.values(), chained.size())));
    }
    return InMemory.sha256(all.toByteArray());
  }

  @Test
  void everyDamagedOrShortenedSnapshotIsRefusedAndChangesNothing() {
    Decoder decoder = Codec.HR.newDecoder();
    byte[] good = decoder.save();
    for (int i = 0; i < good.length; i++) {
      byte[] flipped = good.clone();
      flipped[i] ^= 4;
      byte[] shortened = Arrays.copyOf(good, i);
      assertThatIllegalArgumentException().isThrownBy(() -> decoder.restore(flipped));
      assertThatIllegalArgumentException().isThrownBy(() -> decoder.restore(shortened));
    }
    assertThat(decoder.save()).isEqualTo(good);
  }

  @Test
  void snapshotOfAnotherCoderIsRefusedByName() {
    byte[] withDtx = Codec.AMR.newEncoder(EncoderSettings.defaults().withDtx(true)).save();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Codec.AMR.newEncoder().restore(withDtx))
        .withMessageContaining("amr encoder with DTX and VAD 1");
  }

  @Test
  void snapshotOfALaterVersionIsRefused() {
    byte[] later = Codec.FR.newDecoder().save();
    later[2] = 99;
    CRC32 crc = new CRC32();
    crc.update(later, 0, later.length - 4);
    ByteBuffer.wrap(later).putInt(later.length - 4, (int) crc.getValue());

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Codec.FR.newDecoder().restore(later))
        .withMessageContaining("version 99");
  }
}
