package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.Frame;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.internal.format.Window;
import java.io.IOException;

/** Picks runs of stored AMR frames out of other data, such as video, and joins them. */
public final class AmrSalvage implements FrameReader {
  /** Recorders interleave tracks every second or so. */
  private static final int FIRST_RUN_WITHIN = 16 << 20;

  private final Input input;
  private final Window window;
  private final AmrBand band;
  private final AmrSync sync;
  private boolean inRun;
  private boolean skipped;

  /** Reads {@code length} bytes from the input's position. */
  public AmrSalvage(Input input, AmrBand band, long length) {
    this.input = input;
    this.window = new Window(input, length);
    this.band = band;
    this.sync = new AmrSync(window, band);
  }

  /** Moves to the first run of frames, and returns whether there is one. */
  public boolean start() throws IOException {
    for (int i = 0; i < FIRST_RUN_WITHIN && sync.load() > 0; i++) {
      int needed = AmrSync.AMONG_OTHER_DATA;
      if (i == 0 ? sync.confirms(0, needed) : sync.resumes(needed)) {
        inRun = true;
        return true;
      }
      window.skip(1);
    }
    return false;
  }

  @Override
  public boolean read(Frame frame) throws IOException {
    for (int loaded = sync.load(); loaded > 0; loaded = sync.load()) {
      int header = window.at(0);
      // Recorders write neither bad frames nor padding bits, while video is full of both.
      inRun =
          (header & (AmrBand.PADDING | AmrBand.INTACT)) == AmrBand.INTACT
              && (inRun ? sync.continues() : sync.resumes(AmrSync.AFTER_DAMAGE));
      if (inRun) {
        if (sync.length(header) > loaded) {
          return false;
        }
        band.parse(window.array(), window.start(), frame);
        sync.learn(header);
        return window.skip(sync.length(header));
      }
      if (!skipped) {
        skipped = true;
        input
            .warnings()
            .damage(
                window.position(),
                "other data lies among the frames; any run of under four frames in it is missed");
      }
      window.skip(1);
    }
    return false;
  }
}
