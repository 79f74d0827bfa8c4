import type { FileSource } from '../protocol.js';
import { byId, messageOf, onClick, say } from './dom.js';
import { mountFacts } from './facts.js';
import { Inputs } from './input.js';
import { Lane } from './lane.js';
import { fromFragment } from './link.js';
import { Reducing } from './reducing.js';
import { mountSharing } from './sharing.js';
import { mountSolving } from './solving.js';
import { Stage } from './stage.js';
import { START, Store } from './state.js';

/** The file that `explore` was given, if it was given one. */
async function givenFile(): Promise<FileSource | undefined> {
  const given = (await (await fetch('given.json')).json()) as Omit<FileSource, 'content'> | null;
  return given
    ? { ...given, content: new Uint8Array(await (await fetch('given')).arrayBuffer()) }
    : undefined;
}

function mountTabs(store: Store): void {
  for (const tab of ['graph', 'reduction'] as const) {
    onClick(`show-${tab}`, () => store.update({ tab }));
    store.watch(['tab'], (state) => {
      byId(`${tab}-view`).hidden = state.tab !== tab;
      byId(`show-${tab}`).ariaPressed = String(state.tab === tab);
    });
  }
}

async function main(): Promise<void> {
  const reading = new Lane();
  const [catalog, given] = await Promise.all([reading.ask('catalog', null), givenFile()]);
  if (!catalog) return;
  const store = new Store(START);
  const inputs = new Inputs(store, catalog, reading);
  const restore = async (): Promise<boolean> => {
    const damaged = (): void => say('input-error', 'The link is damaged: it may have been cut short.');
    const state = await fromFragment(location.hash).catch(damaged);
    if (state) await inputs.open(state.source, state);
    return state !== undefined;
  };
  if (!(await restore()) && given) await inputs.open(given);
  addEventListener('hashchange', () => void restore());

  const stage = new Stage(store);
  const reducing = new Reducing(store, catalog);
  mountTabs(store);
  mountFacts(store);
  mountSolving(store, catalog, stage);
  mountSharing(store, catalog, () => (store.state.tab === 'graph' ? stage.drawn?.svg : reducing.svg));
}

main().catch((error: unknown) => say('input-error', messageOf(error)));
