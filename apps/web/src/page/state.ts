import type { Given, Scene, Source } from '../protocol.js';

export interface Task {
  readonly id: string;
  readonly options: Given;
}

/** All that a link restores. Whatever else the page shows is computed from it. */
export interface State extends Omit<Scene, 'witness'> {
  readonly tab: 'graph' | 'reduction';
  /** The problem that was asked of the graph. */
  readonly problem: Task | undefined;
  /** The reduction that was run, with its instance unless that is the graph. */
  readonly reduction: (Task & { readonly instance: Source | undefined }) | undefined;
}

export const START: State = {
  tab: 'graph',
  source: { recipe: 'petersen' },
  fixed: [],
  round: undefined,
  orbits: false,
  view: undefined,
  problem: undefined,
  reduction: undefined,
};

/** Holds the state, and tells each part of the page when what it shows has changed. */
export class Store {
  private readonly watchers: { keys: readonly (keyof State)[]; show: (state: State) => void }[] = [];

  constructor(public state: State) {}

  /** Calls `show` now, and whenever one of these is replaced. */
  watch(keys: readonly (keyof State)[], show: (state: State) => void): void {
    this.watchers.push({ keys, show });
    show(this.state);
  }

  update(changes: Partial<State>): void {
    const before = this.state;
    const after = (this.state = { ...before, ...changes });
    for (const { keys, show } of this.watchers) {
      if (keys.some((key) => before[key] !== after[key])) show(this.state);
    }
  }
}

export function textSource(text: string, options: Given = {}): Source {
  return { name: '', content: new TextEncoder().encode(text), options };
}

export function titleOf(source: Source): string {
  return 'recipe' in source ? source.recipe : source.name || 'pasted text';
}
