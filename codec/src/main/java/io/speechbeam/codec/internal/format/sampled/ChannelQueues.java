package io.speechbeam.codec.internal.format.sampled;

import io.speechbeam.codec.internal.resample.SampleSource;
import java.io.IOException;

/**
 * Gives adjacent channels of interleaved samples each as a source of its own. What one source reads
 * of the file waits in a queue for the others, so they must all advance at the same pace.
 */
final class ChannelQueues {
  private final SampleBlocks blocks;
  private final int firstChannel;
  private final float[][] queues;

  /** By channel, where its queue's unread samples start. They all end at {@link #end}. */
  private final int[] next;

  private int end;

  ChannelQueues(SampleBlocks blocks, int firstChannel, int channels) {
    this.blocks = blocks;
    this.firstChannel = firstChannel;
    this.queues = new float[channels][0];
    this.next = new int[channels];
  }

  /** Returns one of the channels, counted from 0. */
  SampleSource source(int channel) {
    return (target, offset, length) -> {
      if (next[channel] == end) {
        load(length);
      }
      int count = Math.min(length, end - next[channel]);
      System.arraycopy(queues[channel], next[channel], target, offset, count);
      next[channel] += count;
      return count;
    };
  }

  private void load(int most) throws IOException {
    int count = blocks.load(most);
    int spent = end;
    for (int start : next) {
      spent = Math.min(spent, start);
    }
    end -= spent;
    for (int channel = 0; channel < queues.length; channel++) {
      float[] queue = queues[channel];
      float[] room = queue.length < end + count ? new float[2 * (end + count)] : queue;
      System.arraycopy(queue, spent, room, 0, end);
      for (int i = 0; i < count; i++) {
        room[end + i] = blocks.sample(i, firstChannel + channel);
      }
      queues[channel] = room;
      next[channel] -= spent;
    }
    end += count;
  }
}
