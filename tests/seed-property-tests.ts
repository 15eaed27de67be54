import fc from 'fast-check';

// A fixed seed keeps CI repeatable; set LOADSTONE_TEST_SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.LOADSTONE_TEST_SEED ?? 20_111_111) });
