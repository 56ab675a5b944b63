'use strict';

/** Makes an element. Strings become text nodes: nothing on this page is parsed as markup. */
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/**
 * Shows rows a page at a time, sorted by any column, and returns a function that sets the rows.
 * A column has a `name`, a `value(row)`, `digits` if it is a number, and may `decorate` its cells.
 */
function sortableTable(host, columns, pageSize) {
  const collator = new Intl.Collator('en', {numeric: true});
  const body = element('tbody', {});
  const status = element('span', {});
  const previous = element('button', {onclick: () => show(page - 1)}, 'Previous');
  const next = element('button', {onclick: () => show(page + 1)}, 'Next');
  const pager = element('div', {className: 'pager'}, status, previous, next);
  const isText = column => column.digits === undefined;
  const headings = columns.map((column, index) => element(
      'th', {className: isText(column) ? 'text' : '', scope: 'col', title: column.title ?? ''},
      element('button', {onclick: () => sortBy(index)},
          column.name, element('small', {}, column.unit || '\u00a0'))));
  let rows = [];
  let page = 0;
  let sorted = -1;
  let direction = 1;

  function sortBy(index) {
    direction = index === sorted ? -direction : 1;
    sorted = index;
    headings.forEach(heading => heading.removeAttribute('aria-sort'));
    headings[index].setAttribute('aria-sort', direction > 0 ? 'ascending' : 'descending');
    setRows(rows);
  }

  function compare(first, second) {
    const column = columns[sorted];
    const [a, b] = [column.value(first), column.value(second)];
    if (a === null || b === null) return (a === null) - (b === null);
    return direction * (isText(column) ? collator.compare(a, b) : (a > b) - (a < b));
  }

  function cell(column, row) {
    const value = column.value(row);
    const node = isText(column)
        ? element('td', {className: column.long ? 'text long' : 'text'}, value)
        : element('td', {}, formatNumber(value, column.digits));
    column.decorate?.(node, row);
    return node;
  }

  function show(number) {
    page = number;
    const first = page * pageSize;
    const shown = rows.slice(first, first + pageSize);
    body.replaceChildren(
        ...shown.map(row => element('tr', {}, ...columns.map(column => cell(column, row)))));
    const [from, to, all] = [first + 1, first + shown.length, rows.length]
        .map(count => formatNumber(count, 0));
    status.textContent = rows.length ? `${from} to ${to} of ${all}` : 'No rows';
    previous.disabled = page === 0;
    next.disabled = first + pageSize >= rows.length;
    pager.hidden = rows.length > 0 && rows.length <= pageSize;
  }

  function setRows(all) {
    rows = sorted < 0 ? all : [...all].sort(compare);
    show(0);
  }

  const head = element('thead', {}, element('tr', {}, ...headings));
  host.append(element('div', {className: 'scroll'}, element('table', {}, head, body)), pager);
  return setRows;
}
