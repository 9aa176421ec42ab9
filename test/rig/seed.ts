import fc from 'fast-check';

// Fixed, so that a failure can be repeated. Set SEED to look further.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20_261), numRuns: 300 });
