import { checkSize, InputError, type Size, type Task } from '@rigidify/core';
import { countOrbits, groupOrder, type PermutationGroup } from '@rigidify/group';
import { largestOf, type Generator } from './generators.js';

/** A group as the file gives it. Later lines may still say more about it. */
export interface GroupDraft {
  readonly line: number;
  /** Whether it is called a group, or is only a list of permutations, or permutations that stand bare. */
  readonly form: 'group' | 'list' | 'bare';
  /** Absent where a tool has printed the group without them. */
  generators: readonly Generator[] | undefined;
  /** Where a line may go on from the one above or start a generator: its number, and the generators if it goes on. */
  doubt?: { readonly line: number; readonly joined: readonly Generator[] } | undefined;
  /** The number of points that the text itself declares. */
  degree: number;
  /** dreadnaut counts the orbits, which tells how many points are fixed. */
  orbits?: number | undefined;
  /** In digits, or rounded, as in 2.652528598122e32. */
  order?: string | undefined;
  ignored?: readonly string[] | undefined;
  /** Whether a name still stands for it. */
  isNamed?: boolean;
}

/** A group that says what its file held besides. */
export type ReadGroup = PermutationGroup & { readonly ignored?: readonly string[] };

/** Textbooks write (1 2 3) as (123), which is also the point 123 left fixed. */
function requireSeparatedPoints(generators: readonly Generator[]): void {
  if (
    generators.some(
      ({ points, images, isImageList }) => isImageList || points.some((point, i) => point !== images[i]),
    )
  )
    return;
  const run = generators.flatMap(({ points }) => points).find((point) => point > 9);
  if (run) throw new InputError(`(${run}) may be one point or several; put spaces or commas between points`);
}

function numberedFrom(first: number, degree: number, generators: readonly Generator[]): PermutationGroup {
  const permutations = generators.map(({ points, images }) => {
    const moved = { points: new Int32Array(points.length), images: new Int32Array(points.length) };
    let count = 0;
    for (let i = 0; i < points.length; i++) {
      if (points[i] === images[i]) continue;
      moved.points[count] = points[i] - first;
      moved.images[count++] = images[i] - first;
    }
    return count === points.length
      ? moved
      : { points: moved.points.slice(0, count), images: moved.images.slice(0, count) };
  });
  return { degree, generators: permutations, labels: first };
}

/** The points run from 1, or from 0 if 0 is named, to the largest named, unless the draft says more. */
function toGroup(
  generators: readonly Generator[],
  { degree: declared, orbits, ignored }: GroupDraft,
  limits: Size,
): ReadGroup {
  if (declared === 0) requireSeparatedPoints(generators);
  const first = generators.some(({ points }) => points.includes(0)) ? 0 : 1;
  const degree = Math.max(declared, largestOf(generators.map(({ points }) => largestOf(points))) + 1 - first);
  checkSize({ vertices: degree }, limits, 'points');
  let group = numberedFrom(first, degree, generators);
  const unnamed = orbits === undefined ? 0 : orbits - countOrbits(group);
  checkSize({ vertices: degree + unnamed }, limits, 'points');
  // dreadnaut counts from 0 unless it is told otherwise.
  if (unnamed > 0) group = numberedFrom(0, degree + unnamed, generators);
  return ignored?.length ? { ...group, ignored } : group;
}

function fits(order: bigint, stated: string): boolean {
  const [, whole, fraction, power] = /^(\d+)\.(\d*)e\+?(\d+)$/i.exec(stated) ?? [];
  if (whole === undefined) return order === BigInt(stated);
  const digits = String(order);
  const head = Number(`${digits[0]}.${digits.slice(1, 17)}e${digits.length - 1 - Number(power)}`);
  // dreadnaut multiplies in floating point, so its last digits may be off.
  return Math.abs(head / Number(`${whole}.${fraction}`) - 1) <= Math.max(1e-9, 10 ** -fraction.length);
}

function brief(number: string): string {
  return number.length > 40 ? `${number.slice(0, 20)}… (${number.length} digits)` : number;
}

function doubtful(line: number): InputError {
  return new InputError(
    'a line may also continue the one above, and this one would fit; --wrapped yes reads it as the rest of that ' +
      'generator, and --wrapped no as a generator of its own',
    { line },
  );
}

/** The group, as far as the text alone tells. */
export function uncheckedGroup(draft: GroupDraft, limits: Size): ReadGroup {
  if (!draft.generators) {
    throw new InputError("the group is printed without its generators; GAP's GeneratorsOfGroup shows them");
  }
  if (draft.doubt) throw doubtful(draft.doubt.line);
  return toGroup(draft.generators, draft, limits);
}

/**
 * The group, held to the order that the file states. The order that it carries is the proved one. That also settles
 * a doubt: the true group lies between those of the two readings.
 */
export function* checkedGroup(draft: GroupDraft, stated: string, limits: Size): Task<ReadGroup> {
  const { doubt } = draft;
  const group = uncheckedGroup({ ...draft, doubt: undefined }, limits);
  const order = yield* groupOrder.task(group);
  if (fits(order, stated)) return { ...group, order };
  if (doubt)
    return yield* checkedGroup({ ...draft, generators: doubt.joined, doubt: undefined }, stated, limits);
  const cause =
    group.generators.length === 0
      ? 'no generators are printed'
      : `its generators give ${brief(String(order))}`;
  throw new InputError(`the file states that the group has order ${brief(stated)}, but ${cause}`);
}
