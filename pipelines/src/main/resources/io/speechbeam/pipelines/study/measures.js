'use strict';

const study = JSON.parse(document.getElementById('study').textContent);

const GAPS = 'It forgives short gaps: speech with a tenth of its frames zeroed can beat a clean codec that sounds better.';
const PAUSES = 'In a noisy input it scores DTX’s comfort noise against the real noise, which few listeners mind';
const PHASE = 'A phase shift that nobody hears takes it to 0 dB or below, so do not rank speech codecs by it.';
const NO_LEVEL = 'It ignores level, and leaves out the worst 5 % of frames, which is where losses are.';

/**
 * What the page says of each column. `better` is 1 if higher is better and -1 if lower is; `ranks`
 * is whether conditions may be put in order by it; `misses` gives its blind spots.
 */
const KNOWN_COLUMNS = [
  {id: 'estoi', name: 'ESTOI', title: 'Extended STOI', digits: 3, better: 1, ranks: true, band: '130 Hz to 4 kHz',
    help: 'Predicts how well words are understood, not how pleasant they sound. Up to 1.',
    misses: `${GAPS} ${PAUSES}; a study with DTX also has Active ESTOI.`},
  {id: 'estoi_active', name: 'Active ESTOI', title: 'Extended STOI of active speech', digits: 3, better: 1, ranks: true,
    band: '130 Hz to 4 kHz', help: 'ESTOI of the talker’s utterances alone, so that comfort noise does not count.',
    misses: `${GAPS} It hears nothing of the pauses, however bad they sound.`},
  {id: 'stoi', name: 'STOI', title: 'Short-time objective intelligibility', digits: 3, better: 1, ranks: true,
    band: '130 Hz to 4 kHz', help: 'Correlates the envelopes of third-octave bands. Up to 1, where good codecs crowd together.',
    misses: `${GAPS} ${PAUSES}.`},
  {id: 'fwsegsnr_db', name: 'fwSegSNR', title: 'Frequency-weighted segmental SNR', unit: 'dB', digits: 1, better: 1, ranks: true,
    band: '0 to 3.8 kHz', help: 'Compares critical-band magnitudes and ignores phase. Up to 35 dB.',
    misses: 'Every untouched frame earns 35 dB, so a waveform codec with a tenth of its frames zeroed far outscores '
        + 'any speech codec. Compare only like kinds of damage. Pauses count as much as speech.'},
  {id: 'fwsegsnr_active_db', name: 'Active fwSegSNR', title: 'Frequency-weighted segmental SNR of active speech', unit: 'dB',
    digits: 1, better: 1, ranks: true, band: '0 to 3.8 kHz', help: 'fwSegSNR of the talker’s utterances alone.',
    misses: 'Every untouched frame earns 35 dB, so it forgives gaps. It hears nothing of the pauses.'},
  {id: 'upper_band_distance_db', name: 'Upper band', title: 'Log-spectral distance of the upper band', unit: 'dB', digits: 1,
    better: -1, ranks: true, band: '4 to 7 kHz',
    help: 'The difference in level of six bands during speech, for wideband conditions on wideband inputs. Down to 0.',
    misses: 'It compares levels only, so noise of the right loudness does as well as the true signal.'},
  {id: 'llr', name: 'LLR', title: 'Log-likelihood ratio', digits: 3, better: -1, ranks: true, band: '0 to 4 kHz',
    help: 'How much worse the degraded signal’s linear predictor fits the original: damage to the formants. From 0 to 2.',
    misses: `${NO_LEVEL} It does not hear the pitch.`},
  {id: 'wss', name: 'WSS', title: 'Weighted spectral slope', digits: 1, better: -1, ranks: true, band: '0 to 3.8 kHz',
    help: 'Differences in slope between critical bands, weighted towards the spectral peaks. Down to 0.', misses: NO_LEVEL},
  {id: 'cepstral_distance', name: 'Cepstral', title: 'Cepstral distance', unit: 'dB', digits: 2, better: -1, ranks: true,
    band: '0 to 4 kHz', help: 'The distance between the two spectral envelopes. From 0 to 10.',
    misses: `${NO_LEVEL} A frame of digital silence counts as 10.`},
  {id: 'segsnr_db', name: 'SegSNR', title: 'Segmental SNR', unit: 'dB', digits: 1, better: 1, band: '0 to 4 kHz',
    help: 'The mean waveform SNR of 30 ms frames, pauses included. From −10 to 35 dB.', misses: PHASE},
  {id: 'snr_db', name: 'SNR', title: 'Signal-to-noise ratio', unit: 'dB', digits: 1, better: 1, band: '0 to 4 kHz',
    help: 'Compares the two waveforms over the whole recording.', misses: PHASE},
  ...study.external.map(name => ({id: name, name, title: name, digits: 3, external: true,
    help: 'From the program that --measure names, which got the aligned audio at each condition’s rate.',
    misses: 'Speechbeam does not know its scale, its direction or its blind spots.'})),
  {id: 'bitrate_kbps', name: 'Bit rate', title: 'Bit rate', unit: 'kbit/s', digits: 2,
    help: 'The codec bits really sent, without headers; DTX lowers it. For a tandem, that of the narrowest stage.'},
  {id: 'dtx_percent', name: 'DTX', title: 'DTX frames', unit: '%', digits: 1,
    help: 'The share of frames that were a silence descriptor or not sent at all.'},
  {id: 'erasure_percent', name: 'Erased', title: 'Erasure rate', unit: '%', digits: 1,
    help: 'The share of the frames sent that the channel erased, and that the decoder had to conceal.'},
  {id: 'bit_error_percent', name: 'BER', title: 'Bit error rate', unit: '%', digits: 2,
    help: 'The share of the bits sent that the channel flipped, unknown to the decoder.'},
  {id: 'p56_active_level_dbov', name: 'Level', title: 'Active speech level', unit: 'dBov', digits: 1,
    help: 'The level of the original while someone speaks (ITU-T P.56). Codecs are designed for about −26 dBov.'},
  {id: 'p56_activity_percent', name: 'Activity', title: 'Speech activity', unit: '%', digits: 0,
    help: 'The share of the original in which someone speaks (ITU-T P.56). DTX can save only in the rest.'},
];

const meanOf = (condition, id) => condition.statistics[id]?.mean ?? null;

/** The columns in which this study has a number. A user's own measure shows even if it has none. */
const COLUMNS = KNOWN_COLUMNS.filter(({id, external}) => external || id === 'estoi' || id === 'snr_db'
    || study.conditions.some(condition => meanOf(condition, id) !== null));

/** The columns that get charts. */
const MEASURES = COLUMNS.filter(column => column.misses);

function formatP(p) {
  return p === null ? '–' : p < 0.001 ? '< 0.001' : `= ${formatNumber(p, 3)}`;
}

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
