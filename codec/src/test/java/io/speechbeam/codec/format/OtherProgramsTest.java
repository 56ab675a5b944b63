package io.speechbeam.codec.format;

import static io.speechbeam.codec.fixtures.RandomFrames.amr;
import static io.speechbeam.codec.fixtures.RandomFrames.amrWithPauses;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.fixtures.Blobs;
import io.speechbeam.codec.fixtures.Captures;
import io.speechbeam.codec.fixtures.Packing;
import io.speechbeam.codec.fixtures.RandomFrames;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.fixtures.Rtp;
import io.speechbeam.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** FFmpeg, SoX and tshark agree with us on .amr, 3GP and the captures that the tests build. */
class OtherProgramsTest {
  private static final List<Frame> PAUSED = amrWithPauses(1, 203);

  private static final List<Frame> STEADY = amr(2, AmrMode.MR74, 150);

  @TempDir Path folder;

  private Path save(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  /** Runs a program on words with no spaces in them, in which {@code @} stands for the folder. */
  private byte[] run(String program, String words) throws Exception {
    Object[] arguments =
        Arrays.stream(words.split(" +", -1)).map(word -> word.replace("@", folder + "/")).toArray();
    return Programs.run(program, arguments);
  }

  @Test
  void ffmpegAndSoxReadWhatWeWrite() throws Exception {
    save("paused.3gp", RandomFrames.file(PAUSED, "3gp"));
    save("steady.3gp", RandomFrames.file(STEADY, "3gp"));
    save("steady.amr", RandomFrames.file(STEADY, "amr"));
    Path paused = save("paused.amr", RandomFrames.file(PAUSED, "amr"));
    run(
        "ffmpeg",
        "-v error -i @paused.3gp -i @steady.3gp -i @steady.amr -map 0 -c copy @copy.amr"
            + " -map 1 -f s16le @3gp.raw -map 2 -f s16le @amr.raw");
    assertThat(folder.resolve("copy.amr")).hasSameBinaryContentAs(paused);
    assertThat(folder.resolve("3gp.raw"))
        .hasSize(150 * 320)
        .hasSameBinaryContentAs(folder.resolve("amr.raw"));
    byte[] probe =
        run("ffprobe", "-v error -show_entries stream=codec_name,duration -of csv @paused.3gp");
    assertThat(new String(probe, UTF_8).strip()).isEqualTo("stream,amr_nb,4.060000");
    assertThat(run("sox", "-t amr-nb @paused.amr -t s16 -")).hasSize(203 * 320);
  }

  @Test
  void weReadWhatFfmpegWrites() throws Exception {
    save("in.amr", RandomFrames.amrFile(PAUSED));
    save("steady.amr", RandomFrames.amrFile(STEADY));
    String audio = " -map 0 -c copy ";
    String both = " -map 1 -map 0 -c:a copy -c:v h263 ";
    String pieces = "-frag_duration 500000 -movflags ";
    Map<String, String> variants =
        Map.of(
            "plain.3gp", audio,
            "plain.3g2", audio,
            "plain.mov", audio,
            "first.3gp", audio + "-movflags faststart",
            "video.3gp", both,
            "some-fragments.3gp", both + "-frag_duration 500000",
            "all-fragments.3gp", both + pieces + "empty_moov",
            "relative.3gp", both + pieces + "empty_moov+default_base_moof",
            "implicit.3gp", both + pieces + "empty_moov+omit_tfhd_offset",
            "separate.3gp", both + pieces + "dash+separate_moof");
    StringBuilder words =
        new StringBuilder(
            "-v error -i @in.amr -f lavfi -i testsrc=d=4:s=128x96:r=2 -i @steady.amr");
    words.append(both.replace("-map 0", "-map 2")).append("@steady.3gp");
    variants.forEach((name, options) -> words.append(options).append(" @").append(name));
    run("ffmpeg", words + audio + "-map 0 @two.3gp");
    for (String name : variants.keySet()) {
      Reading reading = Reading.of(Files.readAllBytes(folder.resolve(name)));
      assertThat(reading.warnings()).as(name).isEmpty();
      assertThat(reading.frames()).as(name).isEqualTo(PAUSED);
    }
    assertThat(Reading.of(Files.readAllBytes(folder.resolve("two.3gp"))).audio())
        .containsExactly(PAUSED, PAUSED);

    byte[] whole = Files.readAllBytes(folder.resolve("steady.3gp"));
    Reading salvaged = Reading.of(Arrays.copyOf(whole, Blobs.indexOf(whole, "moov", 0) - 4));
    assertThat(salvaged.frames()).isEqualTo(STEADY);
  }

  @Test
  void tsharkFindsTheSamePayloadsInTheTestCaptures() throws Exception {
    List<Integer> linkTypes = new ArrayList<>();
    List<byte[]> packets = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (Packing packing : Packing.values()) {
      List<Frame> frames = packing.speech(3, 2);
      List<byte[]> rtp = Rtp.of(packing, frames, 2);
      // Each is another call, for tshark too.
      int port = 5010 + packets.size();
      byte[] packet = Captures.ethernet(Captures.ipv4(17, Captures.udp(4000, port, rtp.get(0))));
      linkTypes.addAll(List.of(1, 1));
      packets.addAll(List.of(announcement(packing, port), packet));
      expected.add(packing.rtpmap.split("/", -1)[0] + fields(rtp.get(0)));
    }
    for (Captures.Path path : Captures.Path.values()) {
      List<byte[]> rtp = new Rtp().babble(8, 20, 20, 1).packets;
      linkTypes.add(path.linkType);
      packets.addAll(path.carry(rtp));
      expected.add("g711A" + fields(rtp.get(0)));
    }
    save("all.pcapng", Captures.pcapng(linkTypes, packets));
    String fields = " -e _ws.col.Info -e rtp.ssrc -e rtp.seq -e rtp.timestamp -e rtp.payload";
    // It takes the port of Linux's VXLAN for another protocol, and looks into TURN only if asked.
    String hints = " -d udp.port==5004,rtp -d udp.port==8472,vxlan --enable-heuristic rtp_stun";
    List<String> lines = tshark("all.pcapng -Y rtp" + hints + fields);
    assertThat(lines).hasSameSizeAs(expected);
    for (int i = 0; i < lines.size(); i++) {
      String[] parts = expected.get(i).split(";", 2);
      assertThat(lines.get(i)).endsWith(parts[1]);
      if (parts[0].startsWith("GSM-")) {
        assertThat(lines.get(i)).startsWith("PT=" + parts[0] + ",");
      }
    }
  }

  @Test
  void tsharkFindsTheSameFramesInOctetAlignedAmr() throws Exception {
    byte[] rtp = Rtp.of(Packing.AMR_ALIGNED, PAUSED.subList(17, 24), 7).get(0);
    byte[] packet = Captures.Path.ETHERNET.carry(List.of(rtp)).get(0);
    save(
        "amr.pcapng",
        Captures.pcapng(List.of(1, 1), List.of(announcement(Packing.AMR_ALIGNED, 5004), packet)));
    String fields = " -e amr.nb.cmr -e amr.toc.f -e amr.nb.toc.ft -e amr.toc.q -e _ws.expert";
    assertThat(tshark("amr.pcapng -Y amr" + fields))
        .containsExactly("15;1,1,1,1,1,1,0;0,1,1,8,15,15,8;1,1,1,1,1,1,1;");
  }

  /** Newer versions print flags as words. */
  private List<String> tshark(String words) throws Exception {
    String text = new String(run("tshark", "-n -T fields -E separator=; -r @" + words), UTF_8);
    return text.replace("True", "1").replace("False", "0").lines().toList();
  }

  private static byte[] announcement(Packing packing, int port) {
    byte[] invite = Rtp.invite(Captures.RECEIVER, "RTP/AVP", packing.rtpmap);
    String call =
        new String(invite, UTF_8).replace("5004", "" + port).replace("ID: 1", "ID: " + port);
    return Captures.ethernet(Captures.ipv4(17, Captures.udp(5060, 5060, Blobs.text(call))));
  }

  private static String fields(byte[] rtp) {
    return ";0x0000cafe;65530;4294966496;" + HexFormat.of().formatHex(rtp, 12, rtp.length);
  }
}
