package io.speechbeam.pipelines.study;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** A picture of a few seconds of audio: time to the right, 0 to half the sample rate upwards. */
final class Spectrogram {
  private static final int WIDTH = 600;
  private static final int HEIGHT = 150;
  private static final int WINDOW = 256;
  private static final int SHADES = 64;
  private static final double RANGE_DB = 70;

  /** From black through purple and orange to pale yellow, ever lighter. */
  private static final int[][] COLOURS = {
    {6, 6, 20}, {52, 18, 100}, {140, 40, 120}, {226, 84, 84}, {252, 168, 92}, {252, 250, 200}
  };

  private final double[] decibels = new double[WIDTH * HEIGHT];

  Spectrogram(short[] samples) {
    DoubleFFT_1D fft = new DoubleFFT_1D(2 * HEIGHT);
    double[] frame = new double[2 * HEIGHT];
    for (int x = 0; x < WIDTH; x++) {
      int start = (int) ((x + 0.5) * samples.length / WIDTH) - WINDOW / 2;
      Arrays.fill(frame, 0);
      for (int n = Math.max(0, -start); n < WINDOW && start + n < samples.length; n++) {
        frame[n] = samples[start + n] * (1 - Math.cos(2 * Math.PI * (n + 0.5) / WINDOW));
      }
      fft.realForward(frame);
      frame[1] = 0; // This holds the bin at half the sample rate.
      for (int k = 0; k < HEIGHT; k++) {
        double power = frame[2 * k] * frame[2 * k] + frame[2 * k + 1] * frame[2 * k + 1];
        decibels[(HEIGHT - 1 - k) * WIDTH + x] = 10 * Math.log10(power + 1);
      }
    }
  }

  double peak() {
    return Arrays.stream(decibels).max().orElseThrow();
  }

  /** Returns the picture as PNG, with the lightest colour at the level of a {@link #peak}. */
  byte[] toPng(double peak) throws IOException {
    BufferedImage image =
        new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_INDEXED, palette());
    int[] shades = new int[decibels.length];
    Arrays.setAll(shades, i -> shade(1 + (decibels[i] - peak) / RANGE_DB));
    image.getRaster().setPixels(0, 0, WIDTH, HEIGHT, shades);
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(image, "png", stream);
    }
    return png.toByteArray();
  }

  private static int shade(double share) {
    return (int) Math.max(0, Math.min(SHADES - 1, share * SHADES));
  }

  private static IndexColorModel palette() {
    byte[][] channels = new byte[3][SHADES];
    for (int shade = 0; shade < SHADES; shade++) {
      double position = (COLOURS.length - 1.0) * shade / SHADES;
      int[] from = COLOURS[(int) position];
      int[] to = COLOURS[(int) position + 1];
      for (int c = 0; c < 3; c++) {
        channels[c][shade] = (byte) Math.round(from[c] + position % 1 * (to[c] - from[c]));
      }
    }
    return new IndexColorModel(8, SHADES, channels[0], channels[1], channels[2]);
  }
}
