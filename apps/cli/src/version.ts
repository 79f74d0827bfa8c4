/** The bundler puts the package's version here. */
declare const RIGIDIFY_VERSION: string;

export const VERSION = RIGIDIFY_VERSION;
