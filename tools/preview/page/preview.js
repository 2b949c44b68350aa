const [grid, entry, tabs, selection, refusal] = ['grid', 'entry', 'tabs', 'selection', 'refusal'].map((id) =>
  document.getElementById(id),
);
const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], Enter: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

let shown;
let editedCell;
let isStale = false;
let drawing;
let lastAct = Promise.resolve();

/** In order, so that an entry lands before the move that follows it. */
function act(action) {
  lastAct = lastAct.then(async () => {
    const answer = await fetch('/excel/act', { method: 'POST', body: JSON.stringify(action) });
    if (action.kind === 'enter') refusal.textContent = await answer.text();
    else await answer.text();
  });
}

function tabOf(name) {
  const onclick = () => act({ kind: 'select', address: `'${name.replaceAll("'", "''")}'!A1` });
  return Object.assign(document.createElement('button'), {
    textContent: name,
    ariaCurrent: name === shown.sheet,
    onclick,
  });
}

async function draw() {
  while (isStale) {
    isStale = false;
    const before = shown;
    shown = await (await fetch('/excel/workbook.json')).json();
    if (shown.grid !== before?.grid) grid.innerHTML = shown.grid;
    if (String([shown.sheet, shown.tabs]) !== String([before?.sheet, before?.tabs]))
      tabs.replaceChildren(...shown.tabs.map(tabOf));
    selection.textContent = shown.selection;
    if (!editedCell) entry.value = shown.entry;
    if (shown.sheet !== before?.sheet || shown.selection !== before.selection) {
      grid.querySelector('.selected')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    }
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  drawing = undefined;
}

function refresh() {
  isStale = true;
  drawing ??= draw();
}

function move([down, across]) {
  const row = grid.querySelector('tbody').rows[shown.active.row + down];
  const address = row?.cells[shown.active.column + across + 1]?.dataset.cell;
  if (address) act({ kind: 'select', address });
}

function finishEdit(kind) {
  if (!editedCell) return;
  act({ kind: entry.value === shown.entry ? 'escape' : kind, address: editedCell, text: entry.value });
  editedCell = undefined;
  if (kind === 'escape') entry.value = shown.entry;
}

entry.onfocus = () => {
  editedCell = shown.active.address;
  act({ kind: 'edit' });
};
entry.onblur = () => finishEdit('enter');
entry.onkeydown = ({ key }) => {
  if (key !== 'Enter' && key !== 'Escape') return;
  finishEdit(key.toLowerCase());
  grid.focus();
  if (key === 'Enter') move(MOVES.Enter);
};
grid.onmousedown = ({ target, shiftKey, detail }) => {
  const address = target.closest('td')?.dataset.cell;
  if (!address) return;
  finishEdit('enter');
  act({ kind: 'select', address: shiftKey ? `${shown.active.address}:${address}` : address });
  if (detail === 2) setTimeout(() => entry.focus());
};
grid.onkeydown = (event) => {
  const { key, ctrlKey, metaKey } = event;
  if (key in MOVES) {
    event.preventDefault();
    move(MOVES[key]);
  } else if (key === 'Delete') act({ kind: 'enter', address: shown.selection, text: '' });
  else if (key === 'F2') entry.focus();
  else if (key.length === 1 && !ctrlKey && !metaKey) {
    entry.focus();
    entry.value = '';
  }
};
document.onkeydown = ({ key }) => {
  if (key === 'F9') act({ kind: 'calculate' });
};
for (const button of document.querySelectorAll('[data-action]')) {
  button.onclick = () => act({ kind: 'button', text: button.dataset.action });
}
Object.assign(new EventSource('/excel/changes'), { onopen: refresh, onmessage: refresh });
