package io.speechbeam.transforms.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.EncoderSettings;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.Input;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.schemas.FrameChunk;
import io.speechbeam.testing.InMemory;
import io.speechbeam.testing.Signals;
import io.speechbeam.transforms.records.AvroFiles;
import io.speechbeam.transforms.records.Chunker;
import io.speechbeam.transforms.storage.Digests;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import javax.tools.ToolProvider;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.specific.SpecificDatumReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pipeline that the manual shows. */
class ExampleTest {
  private static final Path ROOT = Path.of(System.getProperty("speechbeam.root"));
  private static final Path SOURCE = ROOT.resolve("docs/ToMuLaw.java");

  @Test
  void theManualShowsItsSource() throws Exception {
    assertThat(Files.readString(ROOT.resolve("docs/streaming.md")))
        .contains("```java\n" + Files.readString(SOURCE) + "```");
  }

  @Test
  void itCompilesAndTranscodesFilesAndAnArchive(@TempDir Path folder) throws Exception {
    EncoderSettings settings = EncoderSettings.defaults();
    List<Frame> frames = Signals.encode(Signals.speech(1, 300), Codec.FR, settings);
    Path in = Files.createDirectories(folder.resolve("in/test")).getParent();
    Files.write(in.resolve("one.gsm"), InMemory.write(frames, "gsm", settings));
    Files.copy(in.resolve("one.gsm"), in.resolve("test/ping.gsm"));
    Files.writeString(in.resolve("broken.wav"), "no audio");
    Files.writeString(in.resolve("notes.txt"), "no audio either, and no failure");
    List<FrameChunk> chunks = Chunker.split("../two", frames, 30);
    Collections.shuffle(chunks, new Random(1));
    Files.write(in.resolve("a.avro"), AvroFiles.of(chunks.subList(0, 5)));
    Files.write(in.resolve("b.avro"), AvroFiles.of(chunks.subList(5, 10)));
    Path out = folder.resolve("out");

    String[] options = {"-proc:none", "-nowarn", "-d", folder.toString(), SOURCE.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, options)).isZero();
    ClassLoader own = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Thread.currentThread().setContextClassLoader(loader);
      Object arguments = new String[] {in.toString(), out.toString(), "--targetParallelism=1"};
      loader.loadClass("ToMuLaw").getMethod("main", String[].class).invoke(null, arguments);
    } finally {
      Thread.currentThread().setContextClassLoader(own);
    }

    assertThat(out.toFile().list()).containsExactlyInAnyOrder("one.wav", "__", "dead-letters.avro");
    for (String name : List.of("one.wav", "__/two~" + Digests.brief("../two") + ".wav")) {
      try (Input file = Input.of(out.resolve(name))) {
        assertThat(AvroFiles.read(file)).isEqualTo(Signals.transcode(frames, Codec.ULAW, settings));
      }
    }
    File letters = out.resolve("dead-letters.avro").toFile();
    try (var reader = new DataFileReader<>(letters, new SpecificDatumReader<>(DeadLetter.class))) {
      assertThat(reader.next().getOrigin()).endsWith("broken.wav");
      assertThat(reader.hasNext()).isFalse();
    }
  }
}
