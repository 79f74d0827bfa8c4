import type { Catalog, Source } from '../protocol.js';
import { byId, controlsFor, givenIn, make, messageOf, onClick, onSubmit, say } from './dom.js';
import type { Lane } from './lane.js';
import { firstTry } from './samples.js';
import { START, textSource, titleOf, type State, type Store } from './state.js';

/** Recipes that each show something, and what. */
const NAMED: Readonly<Record<string, string>> = {
  petersen: 'Petersen: refinable, not compact',
  frucht: 'Frucht: rigid, not discrete',
  shrikhande: 'Shrikhande: a step breaks refinability',
  heawood: 'Heawood',
  folkman: 'Folkman: one cell, two orbits',
  dodecahedron: 'Dodecahedron',
  'hypercube 4': '4-cube',
  'paley 13': 'Paley graph on 13 vertices',
  'grid 5 5': '5 × 5 grid',
  'cfi 4': 'CFI graph over K₄',
  'tree 2000': 'Random tree on 2,000 vertices',
};

/** The ways in which an instance comes to the page. One that cannot be read leaves the page as it was. */
export class Inputs {
  /** What was last opened, or failed to be. Other reading options read it anew. */
  private last: Source | undefined;

  constructor(
    private readonly store: Store,
    private readonly catalog: Catalog,
    private readonly lane: Lane,
  ) {
    this.mountNamed();
    this.mountText();
    this.mountFiles();
  }

  /** Opens a graph in the graph's view, and anything else in a reduction that starts from it. */
  async open(source: Source, restored?: State): Promise<void> {
    const { store, catalog } = this;
    this.last = source;
    try {
      const opened = await this.lane.ask('open', source);
      if (!opened) return;
      say('input-error', '');
      say('notes', opened.notes.join('\n'));
      const fitting = catalog.reductions.filter(({ input }) => input === opened.type);
      const current = fitting.find(({ id }) => id === store.state.reduction?.id);
      if (opened.type !== 'graph') {
        store.update({
          tab: 'reduction',
          reduction: { ...firstTry(current ?? fitting[0]), instance: source },
        });
      } else if (restored) store.update(restored);
      else if (current && store.state.tab === 'reduction') {
        store.update({ ...START, source, tab: 'reduction', reduction: store.state.reduction });
      } else store.update({ ...START, source, orbits: store.state.orbits });
    } catch (error) {
      say('notes', '');
      say('input-error', messageOf(error));
    }
  }

  private mountNamed(): void {
    const [named, recipe] = [byId<HTMLSelectElement>('named'), byId<HTMLInputElement>('recipe')];
    named.append(Object.assign(new Option('Choose…', ''), { disabled: true }));
    named.append(...Object.entries(NAMED).map(([value, text]) => new Option(text, value)));
    byId('families').append(...this.catalog.families.map(({ name, hint }) => new Option(hint, name)));
    named.addEventListener('change', () => void this.open({ recipe: named.value }));
    onSubmit('recipe-form', () => this.open({ recipe: recipe.value.trim() || recipe.placeholder }));
    this.store.watch(['source'], ({ source }) => {
      recipe.value = 'recipe' in source ? source.recipe : '';
      named.value = Object.hasOwn(NAMED, recipe.value) ? recipe.value : '';
      say('title', titleOf(source));
    });
  }

  private mountText(): void {
    const { formats } = this.catalog;
    const format = make(
      'select',
      '',
      new Option('from the content', ''),
      ...formats.map(({ id }) => new Option(id)),
    );
    format.name = 'format';
    const fields = new Map(formats.flatMap((offer) => offer.fields).map((field) => [field.name, field]));
    byId('reading').append(make('label', '', 'format ', format), ...controlsFor([...fields.values()], {}));
    byId('reading').addEventListener('change', () => {
      if (this.last && 'content' in this.last) void this.open({ ...this.last, options: givenIn('reading') });
    });
    for (const [button, panel] of [
      ['show-paste', 'paste-form'],
      ['show-reading', 'reading'],
    ]) {
      onClick(button, () => {
        byId(panel).hidden = !byId(panel).hidden;
        byId(button).ariaExpanded = String(!byId(panel).hidden);
        byId(panel).querySelector<HTMLElement>('textarea, select')?.focus();
      });
    }
    onSubmit('paste-form', () =>
      this.open(textSource(byId<HTMLTextAreaElement>('pasted').value, givenIn('reading'))),
    );
  }

  private mountFiles(): void {
    const chooser = byId<HTMLInputElement>('file');
    const openFile = async (file: File | undefined): Promise<void> => {
      if (!file) return;
      const bytes = await file
        .arrayBuffer()
        .catch(() => say('input-error', `${file.name}: it cannot be read as a file`));
      if (bytes)
        await this.open({ name: file.name, content: new Uint8Array(bytes), options: givenIn('reading') });
      chooser.value = '';
    };
    onClick('open', () => chooser.click());
    chooser.addEventListener('change', () => void openFile(chooser.files?.[0]));
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        document.body.classList.toggle('dropping', type === 'dragover');
        if (type === 'drop') void openFile(event.dataTransfer.files[0]);
      });
    }
  }
}
