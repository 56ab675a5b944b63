'use strict';

/** What the page says of each measure. `better` is 1 if higher is better, -1 if lower is, else 0. */
const MEASURES = [
  {id: 'estoi', name: 'ESTOI', title: 'Extended STOI', unit: '', digits: 3, better: 1,
    help: 'Higher is better, up to 1. Compares how the whole spectrum moves over 384 ms, and tells codecs apart better than STOI.'},
  {id: 'stoi', name: 'STOI', title: 'Short-time objective intelligibility', unit: '', digits: 3, better: 1,
    help: 'Higher is better, up to 1. Correlates the envelopes of third-octave bands, and predicts how well words are understood, not how pleasant they sound.'},
  {id: 'fwsegsnr_db', name: 'fwSegSNR', title: 'Frequency-weighted segmental SNR', unit: 'dB', digits: 1, better: 1,
    help: 'Higher is better, up to 35 dB. Compares critical-band magnitudes and ignores phase, so it is the fairest of the SNRs to speech codecs.'},
  {id: 'segsnr_db', name: 'SegSNR', title: 'Segmental SNR', unit: 'dB', digits: 1, better: 1,
    help: 'Higher is better, from −10 to 35 dB. The mean waveform SNR of 30 ms frames; pauses count as much as speech.'},
  {id: 'snr_db', name: 'SNR', title: 'Signal-to-noise ratio', unit: 'dB', digits: 1, better: 1,
    help: 'Higher is better. Compares waveforms, so a phase shift that nobody hears can make it low or negative. Do not rank speech codecs by it.'},
  {id: 'llr', name: 'LLR', title: 'Log-likelihood ratio', unit: '', digits: 3, better: -1,
    help: 'Lower is better, from 0 to 2. How much worse the degraded signal’s linear predictor fits the original: damage to the formants.'},
  {id: 'wss', name: 'WSS', title: 'Weighted spectral slope', unit: '', digits: 1, better: -1,
    help: 'Lower is better, down to 0. Differences in slope between critical bands, weighted towards the spectral peaks.'},
  {id: 'cepstral_distance', name: 'Cepstral', title: 'Cepstral distance', unit: 'dB', digits: 2, better: -1,
    help: 'Lower is better, from 0 to 10. The distance between the two spectral envelopes. A frame of digital silence counts as 10.'},
  {id: 'bitrate_kbps', name: 'Bit rate', title: 'Bit rate', unit: 'kbit/s', digits: 2, better: 0,
    help: 'The codec bits really sent, without headers; DTX lowers it. For a tandem, that of the narrowest stage.'},
  {id: 'dtx_percent', name: 'DTX', title: 'DTX frames', unit: '%', digits: 1, better: 0,
    help: 'The share of frames that were a silence descriptor or not sent at all.'},
  {id: 'erasure_percent', name: 'Erased', title: 'Erasure rate', unit: '%', digits: 1, better: 0,
    help: 'The share of the frames sent that the channel erased, and that the decoder had to conceal.'},
  {id: 'p56_active_level_dbov', name: 'Level', title: 'Active speech level', unit: 'dBov', digits: 1, better: 0,
    help: 'The level of the original while someone speaks (ITU-T P.56). Codecs are designed for about −26 dBov.'},
  {id: 'p56_activity_percent', name: 'Activity', title: 'Speech activity', unit: '%', digits: 0, better: 0,
    help: 'The share of the original in which someone speaks (ITU-T P.56). DTX can save only in the rest.'},
];

function formatNumber(value, digits) {
  if (value === null || value === undefined) return '–';
  if (value === Infinity) return '∞';
  return value.toLocaleString('en-US', {
    minimumFractionDigits: digits, maximumFractionDigits: digits}).replace('-', '−');
}

function formatInterval(statistics, measure) {
  if (statistics.ci95_low === null) return 'no interval from one recording';
  const [low, high] = [statistics.ci95_low, statistics.ci95_high]
      .map(value => formatNumber(value, measure.digits + 1));
  return `95 % interval ${low} to ${high}`;
}
