'use strict';

const study = JSON.parse(document.getElementById('study').textContent);
const byId = id => document.getElementById(id);
const QUALITY = MEASURES.filter(measure => measure.better !== 0);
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
    left(study.notScorable, 'not scorable'),
    left(study.failed, 'failed')];
  byId('facts').append(...facts.filter(Boolean).map(parts => element('li', {}, ...parts)));
  byId('command').append( // A line must not break at an option's hyphens.
      ...study.command.split(/( )/).map(word => /^--\S{1,30}$/.test(word) ? element('span', {}, word) : word));
  byId('made').append(`Made by Speechbeam ${study.version} with seed ${study.seed}.`);
  byId('glossary').append(...MEASURES.flatMap(measure => [
    element('dt', {}, measure.name), element('dd', {}, `${measure.title}. ${measure.help}`)]));
}

function showCharts() {
  const buttons = QUALITY.map(measure => element(
      'button', {title: measure.title, onclick: () => choose(measure)}, measure.name));
  function choose(measure) {
    buttons.forEach((button, i) => button.setAttribute('aria-pressed', QUALITY[i] === measure));
    byId('reading').replaceChildren(element('b', {}, `${measure.title}. `), measure.help);
    drawCharts(study.conditions, measure);
  }
  byId('measures').append(...buttons);
  choose(QUALITY[0]);
  addEventListener('resize', () => document.querySelectorAll('.chart')
      .forEach(host => echarts.getInstanceByDom(host)?.resize()));
}

function showConditions() {
  const columns = MEASURES.filter(measure => !measure.id.startsWith('p56')).map(measure => {
    const value = condition => meanOf(condition, measure.id);
    const means = study.conditions.map(value).filter(mean => mean !== null);
    function decorate(cell, condition) {
      if (value(condition) === null) return;
      cell.title = formatInterval(condition.statistics[measure.id], measure);
      const beaten = means.filter(mean => measure.better * (value(condition) - mean) > 0).length;
      cell.style.background = `rgba(31, 102, 193, ${0.3 * beaten / means.length})`;
    }
    return {...measure, value, decorate};
  });
  const name = {name: 'Condition', value: condition => condition.name};
  sortableTable(byId('conditions'), [name, ...columns], 60)(study.conditions);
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
      mark('4 kHz', {left: '5px', top: '5px'}),
      mark('2 kHz', {left: '5px', top: 'calc(50% - 5px)'}),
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
    return element('div', {className: 'example'},
        element('h3', {}, element('bdi', {}, example.name), element('code', {}, condition.name),
            element('small', {}, `ESTOI ${formatNumber(example.estoi, 3)} against a mean of `
                + `${formatNumber(meanOf(condition, 'estoi'), 3)}, `
                + `${formatNumber(example.erased, 1)} % erased${excerpt}`)),
        element('div', {className: 'pair'},
            player('Original', example.original, example),
            player('Degraded', example.degraded, example)));
  }));
}

/** A recording has a row for each condition, and a row a value for each of `study.columns`. */
function showScores() {
  const rows = study.recordings.flatMap(
      recording => recording.rows.map((row, condition) => ({recording, condition, row})));
  const columns = MEASURES.map(measure => {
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
    {name: 'Reason', long: true, value: remark => remark.text}], 10)(study.remarks);
}

showHeader();
showCharts();
showConditions();
showWorst();
showScores();
showRemarks();
