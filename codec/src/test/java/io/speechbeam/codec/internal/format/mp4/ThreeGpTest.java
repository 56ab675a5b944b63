package io.speechbeam.codec.internal.format.mp4;

import static io.speechbeam.codec.fixtures.Blobs.indexOf;
import static io.speechbeam.codec.fixtures.Blobs.join;
import static io.speechbeam.codec.fixtures.Blobs.noise;
import static io.speechbeam.codec.fixtures.Blobs.overwrite;
import static io.speechbeam.codec.fixtures.Blobs.text;
import static io.speechbeam.codec.fixtures.Blobs.words;
import static io.speechbeam.codec.fixtures.Movies.box;
import static io.speechbeam.codec.fixtures.Movies.fragmented;
import static io.speechbeam.codec.fixtures.Movies.indexed;
import static io.speechbeam.codec.fixtures.Movies.samples;
import static io.speechbeam.codec.fixtures.RandomFrames.amr;
import static io.speechbeam.codec.fixtures.RandomFrames.amrWithPauses;
import static io.speechbeam.codec.fixtures.RandomFrames.emptied;
import static io.speechbeam.codec.fixtures.RandomFrames.stored;
import static org.assertj.core.api.Assertions.assertThat;

import io.speechbeam.codec.AmrMode;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.fixtures.Blobs;
import io.speechbeam.codec.fixtures.MemoryChannel;
import io.speechbeam.codec.fixtures.Movies;
import io.speechbeam.codec.fixtures.Movies.Sample;
import io.speechbeam.codec.fixtures.Movies.Trait;
import io.speechbeam.codec.fixtures.RandomFrames;
import io.speechbeam.codec.fixtures.Reading;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import io.speechbeam.codec.internal.format.frames.AmrBand;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreeGpTest {
  private static final List<Frame> SPEECH = amr(1, AmrMode.MR122, 103);
  private static final List<Frame> PAUSED = amrWithPauses(2, 203);

  private static byte[] written(List<Frame> frames) throws IOException {
    return RandomFrames.file(frames, "3gp");
  }

  private static int data(byte[] file) {
    return indexOf(file, "mdat", 0) + 4;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 49, 50, 51, 100, 203})
  void writtenFramesComeBack(int count) throws IOException {
    List<Frame> frames = PAUSED.subList(0, count);
    assertThat(Reading.of(written(frames)).cleanFrames()).isEqualTo(frames);
  }

  @Test
  void longRecordingGoesThroughTemporaryFiles() throws IOException {
    List<Frame> frames = Collections.nCopies(1400, PAUSED).stream().flatMap(List::stream).toList();
    byte[] file = written(frames);
    assertThat(data(file)).isGreaterThan(1 << 20);
    assertThat(Arrays.copyOfRange(file, data(file), file.length)).isEqualTo(stored(frames));
    try (Input input = Input.of("pipe", file)) {
      var reader =
          new ThreeGpFormat("3gp", AmrBand.NARROW)
              .open(input, ReadOptions.defaults())
              .get(0)
              .read();
      Frame frame = new Frame();
      int same = 0;
      while (reader.read(frame) && frame.equals(frames.get(same))) {
        same++;
      }
      assertThat(same).isEqualTo(frames.size());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 15})
  void everyLayoutGivesTheSameFrames(int framesInSample) throws IOException {
    List<Trait> traits = List.of(Trait.INDEX_LAST, Trait.WIDE, Trait.COMPACT_SIZES, Trait.VIDEO);
    for (int mask = 0; mask < 16; mask++) {
      int bits = mask;
      Trait[] chosen =
          traits.stream().filter(t -> (bits >> traits.indexOf(t) & 1) != 0).toArray(Trait[]::new);
      byte[] file = indexed(samples(PAUSED, framesInSample), chosen);
      assertThat(Reading.of(file).cleanFrames()).as(Arrays.toString(chosen)).isEqualTo(PAUSED);
    }
    byte[] file = fragmented(samples(PAUSED, framesInSample));
    assertThat(Reading.of(Input.of("pipe", file), ReadOptions.defaults()).cleanFrames())
        .isEqualTo(PAUSED);
  }

  @Test
  void sizesOfFourBitsAreRead() throws IOException {
    List<Frame> frames = new ArrayList<>(amr(3, AmrMode.MR475, 4));
    frames.addAll(amr(4, AmrMode.MR515, 7));
    assertThat(Reading.of(indexed(samples(frames, 1), Trait.COMPACT_SIZES)).cleanFrames())
        .isEqualTo(frames);
  }

  @Test
  void readingTakesAtMostTwoSeeks() throws IOException {
    List<Sample> samples = samples(amr(5, AmrMode.MR122, 12_000), 2);
    for (byte[] file :
        List.of(
            indexed(samples, Trait.VIDEO),
            indexed(samples, Trait.VIDEO, Trait.INDEX_LAST),
            fragmented(samples))) {
      MemoryChannel channel = new MemoryChannel(file);
      assertThat(Reading.of(Input.of("x", channel), ReadOptions.defaults()).cleanFrames())
          .hasSize(12_000);
      assertThat(channel.seeks()).isLessThanOrEqualTo(2);
    }
  }

  @Test
  void eachAmrTrackIsAStreamAndOthersAreNamed() throws IOException {
    Reading reading = Reading.of(indexed(samples(SPEECH, 1), Trait.VIDEO, Trait.SECOND_TRACK));
    assertThat(reading.streams()).extracting(AudioStream::id).containsExactly("track2", "track3");
    assertThat(reading.audio()).containsExactly(SPEECH, SPEECH.subList(0, 5));
    assertThat(reading.warning()).isEqualTo("track 4 is left out: EVS is not supported");
  }

  @Test
  void trackThatIsLeftOutIsCountedAndIsDamage() throws IOException {
    byte[] file = indexed(samples(SPEECH, 1), Trait.SECOND_TRACK);
    int duration = new String(file, StandardCharsets.ISO_8859_1).lastIndexOf("mdhd") + 20;
    file = overwrite(file, duration, Blobs.words(12_000));
    assertThat(Reading.refusal(file, ReadOptions.defaults().withStrict(true)))
        .isEqualTo("stream track3: 1.50 s left out: EVS is not supported");
  }

  @Test
  void otherCodingsAreRefusedByName() throws IOException {
    byte[] file = written(SPEECH);
    int entry = indexOf(file, "samr", 0);
    assertThat(Reading.refusal(overwrite(file, entry, text("sevs")))).contains("EVS");
    assertThat(Reading.refusal(overwrite(file, entry, text("enca")))).contains("encrypted");
    assertThat(Reading.refusal(overwrite(file, entry, text("a\nb\0")))).contains("'a?b?'");
  }

  @Test
  void pauseThatShowsOnlyInDurationsIsFilled() throws IOException {
    List<Sample> samples = new ArrayList<>();
    for (Frame frame : PAUSED) {
      if (frame.type() == FrameType.NO_DATA) {
        Sample last = samples.remove(samples.size() - 1);
        samples.add(new Sample(last.frames(), last.duration() + Frame.SAMPLES));
      } else {
        samples.add(new Sample(List.of(frame), Frame.SAMPLES));
      }
    }
    assertThat(Reading.of(indexed(samples)).cleanFrames()).isEqualTo(PAUSED);
  }

  @Test
  void jitterInDurationsAddsNoFrames() throws IOException {
    List<Sample> samples = new ArrayList<>(samples(PAUSED, 1));
    for (int late : new int[] {5, 23, 27}) {
      samples.set(late, new Sample(samples.get(late).frames(), 319));
      samples.set(late + 1, new Sample(samples.get(late + 1).frames(), 1));
    }
    assertThat(Reading.of(indexed(samples)).cleanFrames()).isEqualTo(PAUSED);
  }

  @Test
  void emptySampleAmidSpeechIsALostFrame() throws IOException {
    List<Sample> samples = new ArrayList<>(samples(SPEECH, 1));
    samples.set(7, new Sample(List.of(), Frame.SAMPLES));
    Reading reading = Reading.of(indexed(samples));
    assertThat(reading.frames()).isEqualTo(emptied(SPEECH, 7, 8, FrameType.LOST));
    assertThat(reading.warning()).contains("frame 7 is in a sample of no bytes");
  }

  @Test
  void absurdPauseIsCut() throws IOException {
    List<Sample> samples = new ArrayList<>(samples(PAUSED.subList(0, 40), 1));
    samples.set(23, new Sample(samples.get(23).frames(), -1));
    try (Input input = Input.of("x", indexed(samples))) {
      var reader =
          new ThreeGpFormat("3gp", AmrBand.NARROW)
              .open(input, ReadOptions.defaults())
              .get(0)
              .read();
      int count = 0;
      for (Frame frame = new Frame(); reader.read(frame); ) {
        count++;
      }
      assertThat(count).isEqualTo(40 + 3600 * 50);
      assertThat(input.warnings().list()).singleElement().asString().contains("cut to 3600.00 s");
    }
  }

  @Test
  void truncatedFileGivesItsWholeFrames() throws IOException {
    byte[] file = indexed(samples(SPEECH, 5));
    Reading reading = Reading.of(Arrays.copyOf(file, data(file) + 32 * 42 + 7));
    assertThat(reading.frames()).isEqualTo(SPEECH.subList(0, 42));
    assertThat(reading.warning())
        .isEqualTo("at byte " + (data(file) + 32 * 42) + ": frame 42 is cut off");
    assertThat(Reading.refusal(Arrays.copyOf(file, data(file))))
        .contains("none of the track's samples");
  }

  @Test
  void damagedSamplesAreLostInPlace() throws IOException {
    for (byte[] stretch : List.of(new byte[320], noise(6, 320))) {
      byte[] file = written(SPEECH);
      Reading reading = Reading.of(overwrite(file, data(file) + 32 * 20, stretch));
      assertThat(reading.frames()).isEqualTo(emptied(SPEECH, 20, 30, FrameType.LOST));
      assertThat(reading.warning()).startsWith("at byte " + (data(file) + 640) + ": frame 20 ");
    }
  }

  @Test
  void damagedFragmentIsLostInPlace() throws IOException {
    byte[] file = fragmented(samples(SPEECH, 2));
    int second = indexOf(file, "moof", indexOf(file, "moof", 0) + 4) - 4;
    Reading reading = Reading.of(overwrite(file, second, new byte[40]));
    assertThat(reading.frames()).isEqualTo(emptied(SPEECH, 10, 20, FrameType.LOST));
    assertThat(reading.warnings().get(0)).startsWith("at byte " + second);
    Reading cut = Reading.of(Arrays.copyOf(file, file.length - 40));
    assertThat(cut.frames()).isEqualTo(SPEECH.subList(0, 101));
    assertThat(cut.warnings()).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4, 8, 100, 0x3F3F3F3F})
  void interruptedRecordingIsSalvagedWhateverSizeItClaims(int size) throws IOException {
    byte[] header = join(words(size), text("mdat"), new byte[size == 1 ? 8 : 0]);
    Reading reading =
        Reading.of(join(Movies.FILE_TYPE, box("free", new byte[99]), header, stored(PAUSED)));
    assertThat(reading.frames()).isEqualTo(PAUSED);
    assertThat(reading.warning()).contains("no index (moov box)", "salvaged");
  }

  @Test
  void audioIsSalvagedFromBetweenVideoWhenTheIndexIsCutOff() throws IOException {
    byte[] file = indexed(samples(SPEECH, 5), Trait.VIDEO, Trait.INDEX_LAST);
    for (String last : List.of("moov", "samr", "stsz")) {
      int end = indexOf(file, last, indexOf(file, "soun", 0) - (last.equals("moov") ? 600 : 0));
      Reading reading = Reading.of(Arrays.copyOf(file, end + 4));
      assertThat(reading.frames()).as(last).isEqualTo(SPEECH);
      assertThat(reading.warnings().get(0)).contains("salvaged");
    }
  }

  @Test
  void indexThatWasNeverFilledInDoesNotHideTheAudio() throws IOException {
    Reading reading = Reading.of(join(written(List.of()), stored(SPEECH)));
    assertThat(reading.frames()).isEqualTo(SPEECH);
    assertThat(reading.warning()).contains("never filled in");
  }

  @Test
  void widebandFramesAreSalvagedAsWideband() throws IOException {
    List<Frame> frames = RandomFrames.amrWb(3, 70);
    Reading reading = Reading.of(join(Movies.FILE_TYPE, box("mdat", stored(frames))));
    assertThat(reading.frames()).isEqualTo(frames);
    assertThat(reading.warning()).contains("AMR-WB frames are salvaged");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 25, 120})
  void gapsDuringSpeechKeepTheTimeline(int gap) throws IOException {
    List<Sample> samples = new ArrayList<>(samples(SPEECH, 1));
    for (int i = 4; i < 60; i += 5) {
      samples.set(i, new Sample(samples.get(i).frames(), (1 + gap) * Frame.SAMPLES));
    }
    Reading reading = Reading.of(indexed(samples));
    assertThat(reading.frames()).hasSize(SPEECH.size() + 12 * gap);
    assertThat(reading.frames()).filteredOn(frame -> frame.size() > 0).isEqualTo(SPEECH);
    assertThat(reading.warning()).contains("they are filled");
  }

  @Test
  void gapsCountAfterTheFirstSampleTheLastAndEveryRun() throws IOException {
    List<Sample> ends = new ArrayList<>(samples(SPEECH, 1));
    for (int i : new int[] {0, SPEECH.size() - 1}) {
      ends.set(i, new Sample(ends.get(i).frames(), 26 * Frame.SAMPLES));
    }
    assertThat(Reading.of(indexed(ends)).frames()).hasSize(SPEECH.size() + 50);
    List<Sample> runs =
        samples(SPEECH, 5).stream()
            .map(run -> new Sample(run.frames(), run.duration() + 4000))
            .toList();
    assertThat(Reading.of(indexed(runs)).frames()).hasSize(SPEECH.size() + 25 * runs.size());
  }

  @Test
  void wrongTimeScaleDoesNotChopTheSpeech() throws IOException {
    Reading reading =
        Reading.of(indexed(SPEECH.stream().map(frame -> new Sample(List.of(frame), 320)).toList()));
    assertThat(reading.frames()).isEqualTo(SPEECH);
    assertThat(reading.warning()).contains("times are not followed");
  }

  @Test
  void appendedFileIsDamageWhereverTheIndexLies() throws IOException {
    byte[] indexLast = indexed(samples(SPEECH, 1), Trait.INDEX_LAST);
    byte[] free = box("free", new byte[9]);
    for (byte[] first :
        List.of(written(SPEECH), indexLast, join(indexLast, free), join(indexLast, new byte[5]))) {
      assertThat(Reading.of(first).cleanFrames()).isEqualTo(SPEECH);
      Reading reading = Reading.of(join(first, written(PAUSED)));
      assertThat(reading.frames()).isEqualTo(SPEECH);
      assertThat(reading.warning()).endsWith("a second file is appended here, and is not read");
    }
  }

  @Test
  void joinedFragmentedFilesAreReadAsOne() throws IOException {
    byte[] file = Movies.fragmented(samples(SPEECH, 2));
    Reading reading = Reading.of(join(file, file));
    assertThat(reading.frames()).hasSize(2 * SPEECH.size()).endsWith(SPEECH.toArray(Frame[]::new));
    assertThat(reading.warning()).contains("joined");
    assertThat(Reading.of(join(file, written(SPEECH))).warnings())
        .anyMatch(w -> w.contains("is not read"));
  }

  @Test
  void otherDataIsNotSalvaged() {
    for (byte[] data : List.of(noise(7, 500_000), new byte[5000])) {
      assertThat(Reading.refusal(join(Movies.FILE_TYPE, box("mdat", data))))
          .contains("moov", "no AMR audio");
    }
  }

  @Test
  void indexThatNamesTheSameBytesForeverEnds() throws IOException {
    byte[] file = fragmented(samples(SPEECH.subList(0, 5), 1));
    int run = indexOf(file, "trun", indexOf(file, "tfdt", 0)) + 4;
    assertThat(Reading.refusal(overwrite(file, run, words(0, -1)))).contains("none of the track's");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ftyp", "moov", "mdat", "free"})
  void quietMuLawIsNotTakenForABox(String letters) {
    assertThat(new ThreeGpFormat("3gp", AmrBand.NARROW).recognizes(text("wxyz" + letters + "wxyz")))
        .isFalse();
  }

  @Test
  void deepNestingIsNotEntered() {
    byte[] nested = new byte[0];
    for (int depth = 0; depth < 3000; depth++) {
      nested = box(depth % 2 == 0 ? "trak" : "moov", nested);
    }
    assertThat(Reading.refusal(join(Movies.FILE_TYPE, nested))).contains("damaged");
  }
}
