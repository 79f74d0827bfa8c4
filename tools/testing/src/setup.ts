import fc from 'fast-check';

// The same cases on every run, unless a longer or another run is asked for.
fc.configureGlobal({
  seed: Number(process.env.TEST_SEED ?? 1),
  numRuns: Number(process.env.TEST_RUNS ?? 150),
});
