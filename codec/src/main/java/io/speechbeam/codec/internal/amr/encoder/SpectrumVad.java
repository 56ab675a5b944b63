package io.speechbeam.codec.internal.amr.encoder;

import static io.speechbeam.codec.internal.FixedPoint.sum32;
import static io.speechbeam.codec.internal.FixedPoint.times;
import static io.speechbeam.codec.internal.acelp.DoublePrecision.times16;

import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.acelp.analysis.InputSpeech;
import io.speechbeam.codec.internal.acelp.analysis.LagCoding;
import io.speechbeam.codec.internal.acelp.analysis.OpenLoopPitch;

/**
 * VAD option 2 (TS 26.094 clause 4). Every 10 ms it sums a voice metric over the signal-to-noise
 * ratios of sixteen channels, and holds it against a threshold that follows the peak ratio.
 */
final class SpectrumVad implements VoiceDetector {
  private static final int CHANNELS = ChannelEnergies.CHANNELS;

  /** By a channel's ratio in steps of 0.375 dB. */
  private static final int[] VOICE_METRIC = {
    2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6, 7, 7, 7, 8, 8, 9, 9, 10,
    10, 11, 12, 12, 13, 13, 14, 15, 15, 16, 17, 17, 18, 19, 20, 20, 21, 22, 23, 24, 24, 25, 26, 27,
    28, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49,
    50
  };

  // By the peak ratio's step.
  private static final int[] THRESHOLD = {
    34, 34, 34, 34, 34, 34, 34, 34, 34, 34, 34, 40, 51, 71, 100, 139, 191, 257, 337, 432
  };
  private static final int[] BURST_BLOCKS = {
    8, 8, 8, 8, 8, 8, 8, 8, 7, 6, 5, 4, 4, 4, 4, 4, 4, 4, 4, 4
  };
  private static final int[] HANGOVER_BLOCKS = {
    30, 30, 30, 30, 30, 30, 28, 26, 24, 22, 20, 18, 16, 14, 12, 10, 8, 8, 8, 8
  };

  /** The first blocks are taken for noise. */
  private static final int INITIAL_BLOCKS = 4;

  /** Up to this metric a block has no voice. */
  private static final int VOICELESS = 35;

  /** A steady spectrum is within 28 dB, summed over the channels, of its average. In Q8. */
  private static final int STEADY_DEVIATION = 28 << 8;

  private final ChannelEnergies channels = new ChannelEnergies();
  private final ChannelNoise noise = new ChannelNoise();
  private final PeakSnr snr = new PeakSnr();
  private final int[] averageSpectrum = new int[CHANNELS];
  private int blocks;
  private boolean noiseWasForced;
  private boolean periodic;
  private int burstBlocks;
  private int hangoverLeft;

  // Of this block, in decibels, Q8.
  private final int[] spectrum = new int[CHANNELS];
  private final int[] ratios = new int[CHANNELS];

  // Sums over this frame's open-loop searches.
  private int pitchCorrelation;
  private int pitchEnergy;

  @Override
  public boolean detect(InputSpeech speech) {
    pitchCorrelation = 0;
    pitchEnergy = 0;
    boolean first = detect(speech.samples(), InputSpeech.NEWEST);
    boolean second = detect(speech.samples(), InputSpeech.NEWEST + ChannelEnergies.BLOCK);
    return first || second;
  }

  private boolean detect(int[] speech, int from) {
    blocks = Math.min(blocks, INITIAL_BLOCKS) + 1;
    channels.update(speech, from, blocks == 1);
    boolean tone = channels.hasPeak();
    if (blocks <= INITIAL_BLOCKS) {
      noise.initialize(channels, tone);
    }
    int metric = voiceMetric();
    if (blocks <= INITIAL_BLOCKS || noiseWasForced) {
      snr.restart(noise.totalDecibels());
    } else {
      snr.update(ratios);
    }
    boolean voice = withHangover(metric);
    boolean steady =
        deviation() < STEADY_DEVIATION
            && metric > VOICELESS
            && channels.total() > 1 << channels.fractionBits()
            && !tone
            && !periodic;
    snr.follow(averageSpectrum, spectrum);
    noiseWasForced = noise.update(channels, metric <= VOICELESS && burstBlocks == 0, steady);
    return voice;
  }

  private int voiceMetric() {
    int metric = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
      spectrum[channel] = ChannelNoise.decibels(channels.energy(channel), channels.fractionBits());
      ratios[channel] = spectrum[channel] - noise.decibels(channel);
      // Two thirds in Q15, then a sixty-fourth.
      int step = (times(21845, ratios[channel]) + 32) >> 6;
      metric += VOICE_METRIC[Math.max(0, Math.min(step, VOICE_METRIC.length - 1))];
    }
    return metric;
  }

  private boolean withHangover(int metric) {
    int step = snr.step();
    if (metric <= THRESHOLD[step] + snr.bias()) {
      burstBlocks = 0;
      hangoverLeft = Math.max(hangoverLeft - 1, 0);
      return hangoverLeft > 0;
    }
    burstBlocks = Math.min(burstBlocks, BURST_BLOCKS[0]) + 1;
    if (burstBlocks > BURST_BLOCKS[step]) {
      hangoverLeft = HANGOVER_BLOCKS[step];
    }
    return true;
  }

  private int deviation() {
    if (blocks == 1) {
      System.arraycopy(spectrum, 0, averageSpectrum, 0, CHANNELS);
    }
    int sum = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
      sum += Math.abs(averageSpectrum[channel] - spectrum[channel]);
    }
    return sum;
  }

  @Override
  public void observeSearch(OpenLoopPitch search, LagCoding lags, boolean last) {
    pitchCorrelation = sum32(pitchCorrelation, search.candidateCorrelation(search.chosen()));
    pitchEnergy = sum32(pitchEnergy, search.candidateEnergy(search.chosen()));
  }

  @Override
  public void observeLags(int[] lags, ModeCoding coding) {
    periodic = pitchCorrelation > times16(pitchEnergy, coding.voicingThreshold());
  }

  @Override
  public void exchange(StateExchange state) {
    channels.exchange(state);
    noise.exchange(state);
    snr.exchange(state);
    state.values(averageSpectrum);
    blocks = state.value(blocks);
    noiseWasForced = state.flag(noiseWasForced);
    periodic = state.flag(periodic);
    burstBlocks = state.value(burstBlocks);
    hangoverLeft = state.value(hangoverLeft);
  }
}
