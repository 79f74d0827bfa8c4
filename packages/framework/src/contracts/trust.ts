export interface Trustable {
  /**
   * Spares this plugin's witnesses the problem's check. The built-in plugins set it, since their own tests hold them
   * against exhaustive search. A copy of such a plugin, as `{ ...rigidSolver }` makes, does not inherit it.
   */
  readonly trusted?: boolean;
}

/** Hides `trusted` from spreading, so that it stays with the one object whose hooks earned it. */
export function withOwnTrust<P extends Trustable>(plugin: P): P {
  return Object.hasOwn(plugin, 'trusted')
    ? Object.defineProperty(plugin, 'trusted', { enumerable: false })
    : plugin;
}

export function isTrusted(plugin: Trustable): boolean {
  return plugin.trusted === true && Object.hasOwn(plugin, 'trusted');
}
