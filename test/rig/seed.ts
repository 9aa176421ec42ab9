import fc from 'fast-check';

// Fixed, so that a failure can be repeated. Set SEED to look further.
export const SEED = Number(process.env.SEED ?? 20_261);
fc.configureGlobal({ seed: SEED, numRuns: 300 });
