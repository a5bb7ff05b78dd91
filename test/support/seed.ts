import fc from 'fast-check';

// Property tests are repeatable. PORTEO_TEST_SEED explores other histories, or replays a failure.
fc.configureGlobal({ seed: Number(process.env.PORTEO_TEST_SEED ?? 652010) });
