// What the page asks of a worker, and what comes back. All of it is plain data.
import type { Look, Picture } from '@rigidify/draw';
import type { AnswerRecord } from '@rigidify/framework';

/** Options as a form holds them: text, true for a flag, or a list for a flag that is repeated. */
export type Given = Readonly<Record<string, string | true | readonly string[]>>;

/** A file, or pasted text if it has no name. Among the options may be `format`. */
export interface FileSource {
  readonly name: string;
  readonly content: Uint8Array<ArrayBuffer>;
  readonly options: Given;
}

/** Where an instance comes from. A recipe is the arguments of `rigidify generate`. */
export type Source = FileSource | { readonly recipe: string };

export interface Field {
  readonly name: string;
  readonly description: string;
  /** A flag has none. */
  readonly placeholder: string | undefined;
}

export interface Offer {
  readonly id: string;
  readonly description: string;
  readonly fields: readonly Field[];
}

export interface ReductionOffer extends Offer {
  readonly source: string;
  readonly target: string;
  /** The source's instance type. */
  readonly input: string;
}

/** What the plugins offer. */
export interface Catalog {
  readonly families: readonly { readonly name: string; readonly hint: string }[];
  readonly formats: readonly Offer[];
  readonly problems: readonly Offer[];
  readonly reductions: readonly ReductionOffer[];
}

export interface Opened {
  /** The instance type that the source holds. */
  readonly type: string;
  readonly notes: readonly string[];
}

/** A graph with some vertices, given by name, individualized. */
export interface Position {
  readonly source: Source;
  readonly fixed: readonly string[];
}

export interface Scene extends Position {
  /** Without it, the stable coloring. */
  readonly round: number | undefined;
  readonly orbits: boolean;
  readonly view: Picture['view'] | undefined;
  readonly witness: readonly string[];
}

export interface Drawn {
  readonly svg: string;
  readonly description: string;
  /** What a click on each node individualizes, in the order of the SVG. */
  readonly targets: readonly string[];
  /** How many rounds refinement takes to become stable. */
  readonly rounds: number;
}

export interface CellRow {
  readonly look: Look;
  /** The orbits that the cell is made of, each as a short list of names. */
  readonly orbits: readonly string[];
}

export interface Verdict {
  readonly name: string;
  /** `null` while it is being decided. */
  readonly holds: boolean | null;
  /** Whether the class is not defined for such a graph. */
  readonly undefinedHere?: boolean;
  readonly reason: string;
}

/** The facts of a position. Each report adds some. */
export interface Facts {
  readonly cellCount?: number;
  readonly order?: string;
  readonly orbitCount?: number;
  /** The first cells, with those that are no orbits before the others. */
  readonly cells?: readonly CellRow[];
  readonly valence?: number | null;
  readonly classes?: readonly Verdict[];
}

/** An instance as one side of a reduction shows it. */
export interface Side {
  readonly size: string;
  readonly svg?: string | undefined;
  readonly text?: string | undefined;
  /** The names of its elements, if it has no picture and they are few. */
  readonly elements?: readonly string[] | undefined;
  readonly witness?: readonly string[] | undefined;
}

export interface ReductionProgress {
  readonly source?: Side;
  readonly target?: Side;
  readonly targetAnswer?: AnswerRecord;
  /** The source's answer, with its witness verified. */
  readonly answer?: AnswerRecord;
}

/** Each kind of job: what it is given, and what it reports, once or many times. */
export interface Jobs {
  catalog: [null, Catalog];
  open: [Source, Opened];
  check: [Position, true];
  draw: [Scene, Drawn];
  analyze: [Position & Pick<Scene, 'round'>, Facts];
  solve: [{ readonly source: Source; readonly problem: string; readonly options: Given }, AnswerRecord];
  reduce: [
    { readonly source: Source; readonly reduction: string; readonly options: Given },
    ReductionProgress,
  ];
}

export type Handler<Job extends keyof Jobs> = (
  input: Jobs[Job][0],
  report: (output: Jobs[Job][1]) => void,
) => Promise<void>;

export interface Request<Job extends keyof Jobs = keyof Jobs> {
  readonly job: Job;
  readonly input: Jobs[Job][0];
}

export type Reply<Output> =
  { readonly output: Output } | { readonly error: string } | { readonly done: true };
