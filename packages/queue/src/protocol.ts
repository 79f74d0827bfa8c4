// What a sweep and its workers agree on.
import type { Job } from '@rigidify/batch';
import { registryOf } from '@rigidify/framework';
import type { Redis } from 'ioredis';
import type { DependencyContainer } from 'tsyringe';

export const QUEUE_NAME = 'rigidify';
const PROTOCOL = 2;
const ANY_RELEASE = 'any';

/** A chunk as it stands in the queue. It names no module: a worker runs only its own plugins. */
export interface QueuedChunk {
  readonly version: string;
  /** The id of its sweep. */
  readonly run: string;
  readonly job: Job;
  /** Whether the sweep has a solver from outside for the job's problem. */
  readonly ownSolver: boolean;
  /** What `v8.serialize` makes of the chunk, in base64. */
  readonly bytes: string;
}

/** Whether a container has a solver from outside for a job's problem, or `undefined` if it lacks the problem. */
export function hasOwnSolver(container: DependencyContainer, { subject }: Job): boolean | undefined {
  const registry = registryOf(container);
  const problem = registry.problems.find(({ id }) => id === subject);
  return problem && registry.solversFor(problem).some(({ exact, trusted }) => exact && !trusted);
}

export function versionOf(release = ANY_RELEASE): string {
  return `${release}+${PROTOCOL}`;
}

export function versionsMatch(a: string, b: string): boolean {
  const [[release, protocol], [otherRelease, otherProtocol]] = [a, b].map((version) =>
    String(version).split(/\+(?=\d+$)/),
  );
  return (
    protocol === otherProtocol && (release === otherRelease || [release, otherRelease].includes(ANY_RELEASE))
  );
}

/**
 * A sweep says how it stands by listening on channels: on `alive` for as long as it runs, and on `stopping` once it
 * is interrupted. Redis forgets a listener with its connection, so even a killed sweep is seen to be gone.
 */
export function namesOf(run: string): { alive: string; stopping: string; reports: string } {
  return {
    alive: `rigidify:${run}:alive`,
    stopping: `rigidify:${run}:stopping`,
    reports: `rigidify:${run}:reports`,
  };
}

export async function stateOf(redis: Redis, run: string): Promise<'running' | 'stopping' | 'gone'> {
  const { alive, stopping } = namesOf(run);
  const [, listeners, , stoppers] = (await redis.pubsub('NUMSUB', alive, stopping)) as unknown[];
  return Number(listeners) === 0 ? 'gone' : Number(stoppers) > 0 ? 'stopping' : 'running';
}

/** What a sweep that is killed has not collected is dropped after this many seconds. */
export const KEEP = 600;

const DELIVER = `
if redis.call('publish', ARGV[1], ARGV[2]) > 0 then
  redis.call('hset', KEYS[1], ARGV[2], ARGV[3])
  redis.call('expire', KEYS[1], ${KEEP})
end`;

/** A report is not a job's return value, since BullMQ would copy that into its stream of events. */
export async function deliver(redis: Redis, run: string, id: string, report: string): Promise<void> {
  const { alive, reports } = namesOf(run);
  await redis.eval(DELIVER, 1, reports, alive, id, report);
}

export async function collect(redis: Redis, run: string, id: string): Promise<string | undefined> {
  const { reports } = namesOf(run);
  const report = await redis.hget(reports, id);
  if (report !== null) await redis.hdel(reports, id);
  return report ?? undefined;
}

const TIDY = `
redis.call('del', KEYS[1])
if redis.call('exists', KEYS[2], KEYS[3], KEYS[4]) == 0 then redis.call('del', KEYS[5], KEYS[6], KEYS[7]) end`;

/** Drops BullMQ's events, which no one here reads, and its bookkeeping if the queue is empty. It makes them anew. */
export async function tidy(redis: Redis, queue: { toKey(name: string): string }): Promise<void> {
  const keys = ['events', 'wait', 'active', 'failed', 'meta', 'id', 'marker'].map((name) =>
    queue.toKey(name),
  );
  await redis.eval(TIDY, keys.length, ...keys);
}
