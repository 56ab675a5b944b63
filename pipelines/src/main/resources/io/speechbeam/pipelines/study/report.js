'use strict';

const byId = id => document.getElementById(id);
const counted = (count, noun) =>
  [element('b', {}, formatNumber(count, 0)), ` ${noun}${count === 1 ? '' : 's'}`];

function duration(seconds) {
  if (seconds < 120) return `${formatNumber(seconds, 1)} s`;
  return seconds < 7200 ? `${formatNumber(seconds / 60, 1)} min` : `${formatNumber(seconds / 3600, 1)} h`;
}

function showHeader() {
  const left = (count, what) => count > 0
      && [element('a', {href: '#remarks-section'}, element('b', {}, formatNumber(count, 0)), ` ${what}`)];
  const facts = [
    [...counted(study.scored, 'recording'), ' scored'],
    [element('b', {}, duration(study.seconds)), ' of audio'],
    counted(study.conditions.length, 'condition'),
    study.level !== null && ['levelled to ', element('b', {}, `${study.level} dBov`.replace('-', '−'))],
    study.withoutUpperBand > 0 && [...counted(study.withoutUpperBand, 'input'), ' with no upper band'],
    left(study.notScorable, 'not scorable'),
    left(study.failed, 'failed')];
  byId('facts').append(...facts.filter(Boolean).map(parts => element('li', {}, ...parts)));
  byId('command').append( // A line must not break at an option's hyphens.
      ...study.command.split(/( )/).map(word => /^--\S{1,30}$/.test(word) ? element('span', {}, word) : word));
  byId('made').append(`Made by Speechbeam ${study.version} with seed ${study.seed}.`);
  byId('glossary').append(...COLUMNS.flatMap(column => [
    element('dt', {}, column.name), element('dd', {}, `${describe(column)} ${column.misses ?? ''}`)]));
}

function describe(column) {
  const band = column.band ? `, from ${column.band}` : '';
  const direction = column.better ? ` ${column.better > 0 ? 'Higher' : 'Lower'} is better.` : '';
  return `${column.title}${band}. ${column.help}${direction}`;
}

function showMeasure(measure) {
  const wideband = measure.band && measure.id !== 'upper_band_distance_db'
      && study.conditions.some(condition => /amr-wb|g722|pcm-wb/.test(condition.name));
  byId('reading').replaceChildren(
      element('p', {}, describe(measure)),
      element('p', {className: 'misses'}, element('b', {}, 'Blind spots. '), measure.misses,
          wideband ? ' It gives a wideband codec no credit for the upper band.' : ''));
  const conditions = study.conditions.filter(condition => meanOf(condition, measure.id) !== null);
  showCharts(byId('curves'), curveCharts(conditions, measure));
  showCharts(byId('ranges'), rangeCharts(conditions, measure));
  if (!conditions.length) byId('ranges').append(element('p', {}, `No recording has a finite ${measure.name}.`));
  showGroups(measure);
}

function showMeasures() {
  let chosen = MEASURES[0];
  const buttons = MEASURES.map(measure => element(
      'button', {title: measure.title, onclick: () => choose(measure)}, measure.name));
  function choose(measure) {
    chosen = measure;
    buttons.forEach((button, i) => button.setAttribute('aria-pressed', MEASURES[i] === measure));
    showMeasure(measure);
  }
  byId('measures').append(...buttons);
  choose(chosen);
  let width = innerWidth;
  addEventListener('resize', () => { // A phone changes only the height as it scrolls.
    if (innerWidth !== width) showMeasure(chosen);
    width = innerWidth;
  });
}

/** Shades a cell by the share of the other values that its own beats, if the measure ranks. */
function shade(cell, measure, value, others) {
  const known = others.filter(other => other !== null);
  if (measure.ranks && value !== null) {
    const beaten = known.filter(other => measure.better * (value - other) > 0).length;
    cell.style.background = `rgba(31, 102, 193, ${0.3 * beaten / known.length})`;
  }
}

const CONDITION_COLUMN = {name: 'Condition', value: condition => condition.name};

function showGroups(measure) {
  byId('groups-section').hidden = !study.groups.length;
  byId('groups-title').replaceChildren(`${measure.name} by folder`);
  byId('groups-note').replaceChildren(
      'Talkers and languages can differ by more than two modes do, so compare conditions within a column. '
      + `groups.csv has the intervals${study.groupCount > study.groups.length ? ` and all ${study.groupCount} folders` : ''}.`);
  const columns = study.groups.map(group => {
    const value = condition => group.means[
        study.conditions.indexOf(condition) * study.columns.length + study.columns.indexOf(measure.id)];
    const all = study.conditions.map(value);
    return {name: group.name, unit: `n = ${formatNumber(group.recordings, 0)}`, digits: measure.digits, value,
      decorate: (cell, condition) => shade(cell, measure, value(condition), all)};
  });
  byId('groups').replaceChildren();
  sortableTable(byId('groups'), [CONDITION_COLUMN, ...columns], 60)(study.conditions);
}

function showConditions() {
  const columns = COLUMNS.filter(column => !column.id.startsWith('p56')).map(column => {
    const value = condition => meanOf(condition, column.id);
    const all = study.conditions.map(value);
    function decorate(cell, condition) {
      if (value(condition) !== null) cell.title = formatInterval(condition.statistics[column.id], column);
      shade(cell, column, value(condition), all);
    }
    return {...column, title: `${describe(column)} ${column.misses ?? ''}`, value, decorate};
  });
  const count = {name: 'Scored', digits: 0, value: condition => condition.statistics.estoi.count};
  const uneven = new Set(study.conditions.map(count.value)).size > 1;
  sortableTable(byId('conditions'), [CONDITION_COLUMN, ...uneven ? [count] : [], ...columns], 60)(study.conditions);
}

function player(caption, clip, example) {
  const audio = element('audio', {controls: true, preload: 'metadata', src: clip.audio});
  const cursor = element('span', {className: 'cursor'});
  const mark = (text, position) => {
    const label = element('span', {}, text);
    Object.assign(label.style, position);
    return label;
  };
  const picture = element('div', {className: 'picture'},
      element('img', {src: clip.spectrogram, alt: `Spectrogram of the ${caption.toLowerCase()} audio`}),
      mark(`${example.rate / 2000} kHz`, {left: '5px', top: '5px'}),
      mark(`${example.rate / 4000} kHz`, {left: '5px', top: 'calc(50% - 5px)'}),
      mark(`${formatNumber(example.start, 1)} s`, {left: '5px', bottom: '5px'}),
      mark(`${formatNumber(example.start + example.length, 1)} s`, {right: '5px', bottom: '5px'}),
      cursor);
  function follow() {
    cursor.style.left = `${100 * audio.currentTime / example.length}%`;
    if (!audio.paused) requestAnimationFrame(follow);
  }
  audio.onplay = () => {
    document.querySelectorAll('audio').forEach(other => other === audio || other.pause());
    follow();
  };
  picture.onclick = event => {
    audio.currentTime = example.length * event.offsetX / picture.clientWidth;
    audio.play().catch(() => {}); // Rejected when another player takes over first.
  };
  return element('figure', {}, picture, element('figcaption', {}, caption, audio));
}

function showWorst() {
  byId('worst-section').hidden = !study.worst.length;
  byId('worst').append(...study.worst.map(example => {
    const condition = study.conditions[example.condition];
    const excerpt = example.length < example.seconds ? `, excerpt of ${duration(example.seconds)}` : '';
    const erased = example.erased ? `, ${formatNumber(example.erased, 1)} % erased` : '';
    return element('div', {className: 'example'},
        element('h3', {}, element('bdi', {}, example.name), element('code', {}, condition.name),
            element('small', {}, `ESTOI ${formatNumber(example.estoi, 3)} against a mean of `
                + `${formatNumber(meanOf(condition, 'estoi'), 3)}${erased}${excerpt}`)),
        element('div', {className: 'pair'},
            player('Original', example.original, example),
            player('Degraded', example.degraded, example)));
  }));
}

/** A recording has a row for each condition, and a row a value for each of `study.columns`. */
function showScores() {
  const rows = study.recordings.flatMap(
      recording => recording.rows.map((row, condition) => ({recording, condition, row})));
  const columns = COLUMNS.map(measure => {
    const at = study.columns.indexOf(measure.id);
    return {...measure, value: ({row}) => row[at] === null ? null : Number(row[at])};
  });
  const setRows = sortableTable(byId('scores'), [
    {name: 'File', long: true, value: ({recording}) => recording.name},
    {name: 'Condition', value: ({condition}) => study.conditions[condition].name},
    {name: 'Length', unit: 's', digits: 1, value: ({recording}) => recording.seconds},
    ...columns], 20);
  const [name, condition] = [byId('name-filter'), byId('condition-filter')];
  function filter() {
    const text = name.value.toLowerCase();
    setRows(rows.filter(entry => entry.recording.name.toLowerCase().includes(text)
        && (condition.value === '' || entry.condition === Number(condition.value))));
  }
  condition.append(...study.conditions.map((each, i) => element('option', {value: i}, each.name)));
  name.oninput = condition.onchange = filter;
  filter();
  byId('scores-section').hidden = !rows.length;
  byId('scores-note').append(study.recordings.length < study.scored
      ? `The ${formatNumber(study.recordings.length, 0)} recordings with the lowest mean ESTOI; scores.csv has all.`
      : 'Every recording under every condition, as in scores.csv.');
}

function showRemarks() {
  byId('remarks-section').hidden = !study.remarks.length;
  byId('remarks-note').append('What is not scored is in no mean.', study.moreRemarks > 0
      ? ` Another ${formatNumber(study.moreRemarks, 0)} are listed in scores.csv.` : '');
  sortableTable(byId('remarks'), [
    {name: 'File', long: true, value: remark => remark.name},
    {name: 'Status', value: remark => remark.status.replace('_', ' ')},
    {name: 'Reason', long: true, value: remark => remark.texts.join('; ')}], 10)(study.remarks);
}

showHeader();
showMeasures();
showConditions();
showWorst();
showScores();
showRemarks();
