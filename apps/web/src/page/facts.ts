import type { CellRow, Facts, Verdict } from '../protocol.js';
import { byId, make, messageOf, say } from './dom.js';
import { Lane } from './lane.js';
import type { Store } from './state.js';

const MOST_DIGITS = 9;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** An order in full, or if it is long, its first digits and its size. */
function brief(order: string): string {
  if (order.length <= MOST_DIGITS) return Number(order).toLocaleString('en-US');
  const exponent = [...String(order.length - 1)].map((digit) => SUPERSCRIPTS[Number(digit)]).join('');
  return `${order[0]}.${order.slice(1, 3)}…×10${exponent}`;
}

function cellRow({ look, orbits }: CellRow): HTMLElement {
  const swatch = make('span', `swatch ${look.shape}`);
  swatch.style.background = look.fill;
  const listed = make('span', 'chips', look.tag ?? '', ...orbits.map((orbit) => make('span', 'chip', orbit)));
  return make('li', orbits.length > 1 ? 'split' : '', swatch, listed);
}

function comparison({ cellCount, orbitCount, cells }: Facts): string {
  if (cells?.length === 0) return 'Every vertex is alone in its cell.';
  return cellCount === orbitCount
    ? 'Every cell is an orbit. Those of two or more vertices:'
    : 'Some cells hold several orbits, each in a box of its own:';
}

function classRow({ name, holds, reason, undefinedHere }: Verdict): HTMLElement {
  const verdict = holds === null ? '' : holds ? 'yes' : 'no';
  const why = make('span', 'hint', reason);
  return make(
    'li',
    '',
    make('span', 'name', name),
    ' ',
    make('b', verdict, verdict || (undefinedHere ? '–' : '…')),
    ' ',
    why,
  );
}

/** A list that is not computed yet keeps its old rows, faded, so that the page does not jump at each click. */
function show(facts: Facts): void {
  const { order, cellCount, orbitCount, cells, classes, valence } = facts;
  say('order', order === undefined ? '…' : brief(order));
  byId('order').title = order ?? '';
  say('cell-count', cellCount?.toLocaleString('en-US') ?? '…');
  say('orbit-count', orbitCount?.toLocaleString('en-US') ?? '…');
  byId('cells').ariaBusy = String(!cells);
  byId('classes').ariaBusy = String(!classes);
  if (cells) {
    say('comparison', comparison(facts));
    byId('cells').replaceChildren(...cells.map(cellRow));
  }
  if (classes) {
    say('valence', valence === undefined ? 'when stable' : `when stable, with valence ${valence}`);
    byId('classes').replaceChildren(...classes.map(classRow));
  }
}

/** The group, the cells against the orbits, and the classes, for whatever is individualized. */
export function mountFacts(store: Store): void {
  const lane = new Lane();
  store.watch(['source', 'fixed', 'round'], ({ source, fixed, round }) => {
    let facts: Facts = {};
    show(facts);
    lane
      .run('analyze', { source, fixed, round }, (more) => show((facts = { ...facts, ...more })))
      .catch((error: unknown) => say('comparison', messageOf(error)));
  });
}
