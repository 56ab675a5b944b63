package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.Window;
import java.io.IOException;

/**
 * Reads the frames of a {@code .amr} or {@code .awb} file, its channels in turn. A damaged stretch
 * gives as many lost frames as it seems to have held.
 */
final class AmrFileReader implements FrameReader {
  private final Input input;
  private final Window window;
  private final int channels;

  /** By channel, the header of the last speech frame, or 0. */
  private final int[] lastSpeech;

  private AmrBand band;
  private AmrSync sync;
  private long number;
  private long soundFrames;
  private long soundBytes;
  private long lost;
  private boolean confirmed;
  private boolean ended;

  /** Starts at the input's position, and refuses a file with bytes but no frame. */
  AmrFileReader(Input input, AmrBand band, int channels) throws IOException {
    this.input = input;
    this.window = new Window(input, Long.MAX_VALUE);
    this.band = band;
    this.sync = new AmrSync(window, band);
    this.channels = channels;
    this.lastSpeech = new int[channels];
    findFrame();
  }

  @Override
  public boolean read(Frame frame) throws IOException {
    if (lost == 0 && !confirmed) {
      findFrame();
    }
    if (lost > 0) {
      lost--;
      frame.set(band.codec(), FrameType.LOST);
    } else if (ended) {
      return false;
    } else {
      int header = window.at(0);
      band.parse(window.array(), window.start(), frame);
      sync.learn(header);
      if (sync.isSpeech(header)) {
        lastSpeech[channel(0)] = header;
      }
      soundFrames++;
      soundBytes += sync.length(header);
      window.skip(sync.length(header));
      confirmed = false;
    }
    number++;
    return true;
  }

  /** Moves to a whole frame or to the end, and counts the frames lost on the way. */
  private void findFrame() throws IOException {
    while (!ended && !confirmed) {
      int loaded = sync.load();
      if (loaded == 0) {
        finish();
      } else if (window.at(0) == '#' && skipMagic()) {
        input.warnings().note("several AMR files are joined in this one; they are read as one");
      } else if (!sync.continues()) {
        skipDamage();
      } else if (sync.length(window.at(0)) > loaded) {
        int length = sync.length(window.at(0));
        end(window.position(), "is cut off after " + loaded + " of its " + length + " bytes");
      } else {
        confirmed = true;
        skipShortenedFrame();
      }
    }
  }

  /** Moves past the first line of an appended file, if one starts here. It may change the band. */
  private boolean skipMagic() throws IOException {
    if (channels == 1 && window.has(0, band.other().magic())) {
      band = band.other();
      sync = new AmrSync(window, band);
      lastSpeech[0] = 0;
    }
    return window.has(0, band.magic()) && window.skip(band.magic().length());
  }

  /** Where bytes have gone missing from a frame, the next one starts inside it. */
  private void skipShortenedFrame() throws IOException {
    int length = sync.length(window.at(0));
    if (sync.isBoundary(length)) {
      return;
    }
    for (int offset = 1; offset < length; offset++) {
      if (window.at(offset) == window.at(0) && sync.confirms(offset, AmrSync.AFTER_DAMAGE)) {
        report(window.position(), "has only " + offset + " of its " + length + " bytes");
        window.skip(offset);
        sync.load();
        lost = 1;
        return;
      }
    }
  }

  private void skipDamage() throws IOException {
    long start = window.position();
    boolean tag = sync.isTag(0);
    String problem = "has the invalid header 0x%02X".formatted(window.at(0));
    // Damage that overwrote whole frames leaves the next one where the last lengths put it.
    long inStep = 0;
    long framesInStep = 0;
    for (long skipped = 1; window.skip(1) && sync.load() > 0; skipped++) {
      while (inStep < skipped) {
        inStep += sync.length(lastSpeech[channel(framesInStep++)]);
      }
      boolean expected = inStep == skipped && window.at(0) == lastSpeech[channel(framesInStep)];
      int needed = tag ? AmrSync.AMONG_OTHER_DATA : AmrSync.AFTER_DAMAGE;
      if (expected && !tag) {
        needed = (framesInStep == 1 ? 1 : 2) * AmrSync.FAMILIAR;
      }
      if (sync.resumes(needed) && sync.length(window.at(0)) <= sync.load()) {
        confirmed = true;
        if (!tag) {
          lost = expected ? framesInStep : estimateFrames(skipped);
          String frames = lost == 1 ? "1 lost frame" : lost + " lost frames";
          report(start, problem + "; " + skipped + " bytes are taken as " + frames);
        }
        return;
      }
    }
    if (tag) {
      finish();
    } else {
      long rest = window.position() - start;
      end(start, problem + ", and the last " + rest + " bytes hold no frame");
    }
  }

  private long estimateFrames(long bytes) {
    int header = window.at(0);
    // A short stretch before speech was probably speech; a long one had its share of pauses.
    boolean speech = sync.isSpeech(header) && channels == 1 && bytes < 400;
    double length =
        speech || soundFrames == 0 ? sync.length(header) : (double) soundBytes / soundFrames;
    long estimate = Math.max(1, Math.round(bytes / length));
    // Channels in different modes show which of them comes next.
    for (long step = 0; step < channels; step++) {
      long count = estimate + (step % 2 == 0 ? -step / 2 : (step + 1) / 2);
      if (count > 0 && lastSpeech[channel(count)] == header) {
        return count;
      }
    }
    return estimate;
  }

  private void finish() throws IOException {
    if (channel(0) != 0) {
      end(window.position(), "is missing from the last block of channels");
    }
    ended = true;
  }

  private void end(long offset, String problem) throws IOException {
    if (number == 0) {
      throw input.refusal(
          "no " + band.codec().title() + " audio: at byte " + offset + ": frame 0 " + problem);
    }
    report(offset, problem);
    lost = channel(0) == 0 ? 0 : (long) channels - channel(0);
    ended = true;
  }

  private void report(long offset, String problem) throws IOException {
    String where = channels == 1 ? " " : " of channel " + (channel(0) + 1) + " ";
    input.warnings().damage(offset, "frame " + number / channels + where + problem);
  }

  private int channel(long framesAhead) {
    return channels == 1 ? 0 : (int) ((number + framesAhead) % channels);
  }
}
