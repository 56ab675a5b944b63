package io.speechbeam.codec.internal.efr;

import static io.speechbeam.codec.internal.FixedPoint.clip16;
import static io.speechbeam.codec.internal.acelp.Acelp.ORDER;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAME;
import static io.speechbeam.codec.internal.acelp.Acelp.SUBFRAMES;

import io.speechbeam.codec.Codec;
import io.speechbeam.codec.Frame;
import io.speechbeam.codec.FrameType;
import io.speechbeam.codec.internal.StateExchange;
import io.speechbeam.codec.internal.acelp.LineSpectrum;
import io.speechbeam.codec.internal.acelp.analysis.AcelpAnalysis;
import io.speechbeam.codec.internal.acelp.analysis.Hangover;
import io.speechbeam.codec.internal.acelp.analysis.LsfMatrixQuantizer;
import io.speechbeam.codec.internal.acelp.analysis.Parameters;
import io.speechbeam.codec.internal.acelp.analysis.PauseCoder;
import io.speechbeam.codec.internal.acelp.analysis.ScalarGains;
import java.util.Arrays;

/**
 * Writes pauses between frames of EFR. A descriptor is coded against averages that the receiver
 * takes from the speech before the pause (GSM 06.62), so a decoder follows the stream to learn
 * them.
 */
public final class EfrPauseCoder implements PauseCoder {
  private final EfrDecoder receiver = new EfrDecoder();
  private final NoiseHistory history = new NoiseHistory();

  private final LsfMatrixQuantizer quantizer = new LsfMatrixQuantizer();
  private final Parameters parameters = new Parameters();
  private final int[] middleLsf = new int[ORDER];
  private final int[] lsf = new int[ORDER];
  private final int[] meanLsf = new int[ORDER];
  private final int[] residual = new int[SUBFRAME];
  private final int[] gains = new int[SUBFRAMES];
  private final short[] unheard = new short[Frame.SAMPLES];

  @Override
  public void pass(Frame frame) {
    receiver.decode(frame, unheard);
  }

  @Override
  public void describe(AcelpAnalysis noise, int age, Frame frame) {
    LineSpectrum.toLsf(noise.prediction.middleLsp(), middleLsf);
    LineSpectrum.toLsf(noise.prediction.lsp(), lsf);
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      gains[subframe] = DtxTransmitter.excitationGain(noise, subframe, residual);
    }
    // The first frame of a pause fills the history, which would otherwise hold the pause before.
    for (int times = age == 0 ? Hangover.FRAMES : 1; times > 0; times--) {
      history.addLsf(middleLsf, lsf);
      for (int gain : gains) {
        history.addGain(gain);
      }
    }
    // The receiver takes its averages when a descriptor arrives, whatever that says.
    int size = EfrFrames.LAYOUT.size();
    Arrays.fill(frame.set(Codec.EFR, FrameType.SID_UPDATE, size).values(), 0, size, (short) 0);
    receiver.decode(frame, unheard);

    ComfortNoise heard = receiver.noise();
    parameters.start(frame);
    history.referenceLsf(meanLsf);
    quantizer.quantizeAlone(meanLsf, heard.referenceLsf(), parameters);
    // Measured in this way, noise comes back about 1 dB too quiet; nine eighths make up for that.
    int wanted = clip16((9 * history.meanGain(gains[SUBFRAMES - 1]) + 7) >> 3);
    int gain = ScalarGains.nearestCodeFactor(wanted, heard.referenceGain());
    for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
      DtxTransmitter.addSubframe(gain, parameters);
    }
    EfrFrames.SID_CODEWORD.insert(frame.values());
    heard.decode(frame.values());
  }

  @Override
  public void exchange(StateExchange state) {
    receiver.exchange(state);
    history.exchange(state);
  }
}
