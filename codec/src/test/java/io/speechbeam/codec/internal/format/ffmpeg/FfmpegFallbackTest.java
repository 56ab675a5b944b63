package io.speechbeam.codec.internal.format.ffmpeg;

import static io.speechbeam.codec.fixtures.Blobs.concat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.speechbeam.codec.fixtures.Blobs;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.fixtures.Riff;
import io.speechbeam.codec.format.FormatException;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.testing.Programs;
import io.speechbeam.testing.Signals;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FfmpegFallbackTest {
  private static final ReadOptions FALLBACK = ReadOptions.defaults().withFfmpegFallback(true);
  private static final short[] PCM = Signals.speech(1, 100);
  private static final byte[] WAV = Riff.wav(Riff.MONO_16, Riff.chunk("data", Signals.s16le(PCM)));

  @TempDir static Path folder;

  @BeforeAll
  static void encode() throws Exception {
    Path source = Files.write(folder.resolve("in.wav"), WAV);
    List<Object> arguments = new ArrayList<>(List.of("-i", source));
    for (String name : List.of("x.flac", "x.mp3", "x.m4a", "x.opus")) {
      arguments.add(folder.resolve(name));
    }
    Collections.addAll(arguments, "-c", "mp3", folder.resolve("mp3.wav"));
    Collections.addAll(arguments, "-map", 0, "-map", 0, "-c", "flac", folder.resolve("two.mka"));
    Programs.run("ffmpeg", arguments.toArray());
  }

  @Test
  void losslessAudioArrivesExactlyWhateverItsName() throws IOException {
    Reading reading = Reading.of(Input.of("-i $(x); 'y'", bytes("x.flac")), FALLBACK);
    assertThat(reading.format()).isEqualTo("ffmpeg");
    assertThat(reading.samples()).isEqualTo(PCM);
    assertThat(reading.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"x.mp3", "x.m4a", "x.opus", "mp3.wav"})
  void lossyAudioIsDecodedOnlyOnRequest(String name) throws IOException {
    assertThat(Reading.refusal(bytes(name))).contains("--fallback ffmpeg");
    assertThat(Reading.of(bytes(name), FALLBACK.withStrict(true)).samples().length)
        .isBetween(PCM.length - 160, PCM.length + 2000);
  }

  @Test
  void ownFormatsAndWhatIsNoAudioNeverReachFfmpeg() throws IOException {
    assertThat(Reading.of(WAV, FALLBACK).format()).isEqualTo("wav");
    assertThat(Reading.refusal(concat("%PDF-1.4", new byte[99]), FALLBACK))
        .doesNotContainIgnoringCase("ffmpeg");
  }

  @Test
  void whatFfmpegLosesIsDamage() throws IOException {
    byte[] broken = Blobs.overwrite(bytes("x.flac"), bytes("x.flac").length - 5000, new byte[300]);
    assertThat(Reading.of(broken, FALLBACK).warning()).startsWith("FFmpeg met an error");
    assertThat(Reading.of(bytes("two.mka"), FALLBACK).warning())
        .contains("first of 2 audio tracks");
    assertThat(Reading.refusal(concat("#!SILK_V3", new byte[500]), FALLBACK))
        .contains("SILK", "FFmpeg cannot decode it either");
  }

  /** Detection refuses these as text; here they are given to FFmpeg as if it had not. */
  @Test
  void playlistsOpenNeitherAFileNorASocket() throws IOException {
    try (ServerSocketChannel server = ServerSocketChannel.open()) {
      server
          .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
          .configureBlocking(false);
      String url = "http://127.0.0.1:" + server.socket().getLocalPort() + "/x.mp3";
      for (Object other : List.of(folder.resolve("x.mp3"), url)) {
        for (String playlist :
            List.of(
                "ffconcat version 1.0\nfile '" + other + "'\n",
                "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\n" + other + "\n#EXT-X-ENDLIST\n")) {
          assertThatThrownBy(() -> run(Blobs.text(playlist), FfmpegProcess.Limits.DEFAULT))
              .hasMessageContaining("not on whitelist");
        }
      }
      assertThat(server.accept()).isNull();
    }
  }

  @Test
  @Timeout(60)
  void programThatHangsOrFloodsOrIsMissingEndsInARefusal() throws IOException {
    Path hanging = Files.writeString(folder.resolve("hanging"), "#!/bin/sh\nsleep 600\n");
    assertThat(hanging.toFile().setExecutable(true)).isTrue();
    assertThatThrownBy(
            () -> run(WAV, new FfmpegProcess.Limits(hanging.toString(), 300, 1 << 30, 1 << 30, 1)))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining("did not finish");
    assertThatThrownBy(() -> run(WAV, new FfmpegProcess.Limits("ffmpeg", 60_000, 1, 1000, 1)))
        .hasMessageContaining("more than the " + WAV.length + " bytes");
    String absent = folder.resolve("absent").toString();
    assertThatThrownBy(() -> run(WAV, new FfmpegProcess.Limits(absent, 1, 1, 1, 1)))
        .hasMessageContaining("needs ffmpeg on this machine's PATH");
  }

  private static void run(byte[] file, FfmpegProcess.Limits limits) throws IOException {
    try (Input input = Input.of("x", file);
        InputStream ffmpeg = FfmpegProcess.start(input, limits, "foreign")) {
      ffmpeg.transferTo(OutputStream.nullOutputStream());
    }
  }

  private static byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(folder.resolve(name));
  }
}
