interface Trustable {
  readonly trusted?: boolean;
}

/**
 * Hides from spreading what holds only for this one object: its trust, and a shortcut that stands for its own
 * `optimize`. A copy with another `optimize` has earned neither.
 */
export function withOwnTrust<P extends Trustable>(plugin: P): P {
  for (const key of plugin.trusted ? ['trusted', 'optimizeBitRows'] : [])
    if (Object.hasOwn(plugin, key)) Object.defineProperty(plugin, key, { enumerable: false });
  return plugin;
}

export function isTrusted(plugin: Trustable): boolean {
  return plugin.trusted === true && Object.hasOwn(plugin, 'trusted');
}
