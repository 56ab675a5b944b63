package io.speechbeam.codec.internal.format.frames;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Decoder;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.format.AudioStream;
import io.speechbeam.codec.format.FrameReader;
import io.speechbeam.codec.format.Input;
import io.speechbeam.codec.format.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes streams of a {@code .amr} file, which has a frame of each channel for every 20 ms. */
final class AmrChannels {
  private AmrChannels() {}

  /** Returns the streams of the frames from the input's position on. */
  static List<AudioStream> streams(Input input, int channels, int choice) throws IOException {
    if (choice > channels) {
      throw input.refusal("there is no channel " + choice + ": the file has " + channels);
    }
    if (channels == 1) {
      return AudioStream.only(Codec.AMR, "", new AmrFileReader(input, 1));
    }
    if (choice == ReadOptions.MIX) {
      FrameReader mixed = mix(new AmrFileReader(input, channels), channels);
      return AudioStream.only(Codec.PCM, channels + " channels of AMR-NB, mixed", mixed);
    }
    if (choice != ReadOptions.SPLIT) {
      FrameReader chosen = pick(new AmrFileReader(input, channels), channels, choice);
      return AudioStream.only(Codec.AMR, "channel " + choice + " of " + channels, chosen);
    }
    input.makeSeekable();
    long start = input.position();
    List<AudioStream> streams = new ArrayList<>();
    for (int i = 1; i <= channels; i++) {
      int channel = i;
      AudioStream.Opener opener =
          () -> {
            input.seek(start);
            return pick(new AmrFileReader(input, channels), channels, channel);
          };
      streams.add(new AudioStream("ch" + i, Codec.AMR, "channel " + i + " of " + channels, opener));
    }
    return streams;
  }

  private static FrameReader pick(FrameReader all, int channels, int chosen) {
    Frame other = new Frame();
    return frame -> {
      for (int channel = 1; channel <= channels; channel++) {
        if (!all.read(channel == chosen ? frame : other)) {
          return false;
        }
      }
      return true;
    };
  }

  private static FrameReader mix(FrameReader all, int channels) {
    Decoder[] decoders = new Decoder[channels];
    Arrays.setAll(decoders, unused -> Codec.AMR.newDecoder());
    short[] pcm = new short[Frame.SAMPLES];
    int[] sums = new int[Frame.SAMPLES];
    return frame -> {
      Arrays.fill(sums, channels / 2);
      for (Decoder decoder : decoders) {
        if (!all.read(frame)) {
          return false;
        }
        decoder.decode(frame, pcm);
        for (int i = 0; i < Frame.SAMPLES; i++) {
          sums[i] += pcm[i];
        }
      }
      short[] mean = frame.set(Codec.PCM, FrameType.SPEECH, Frame.SAMPLES).values();
      for (int i = 0; i < Frame.SAMPLES; i++) {
        mean[i] = (short) Math.floorDiv(sums[i], channels);
      }
      return true;
    };
  }
}
