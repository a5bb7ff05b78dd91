/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/apps', '<rootDir>/libs', '<rootDir>/test'],
  testRegex: '\\.spec\\.ts$',
  transform: { '\\.ts$': '@swc/jest' },
  moduleNameMapper: {
    '^@porteo/server$': '<rootDir>/apps/server/src',
    '^@porteo/(.+)$': '<rootDir>/libs/$1/src',
  },
  setupFiles: ['<rootDir>/test/support/seed.ts'],
  // A global is slow to look up in jest's sandbox, and the interval loops use these for every value.
  sandboxInjectedGlobals: ['Math', 'Number', 'Float64Array'],
  // A guard against hangs only: speed is the benchmarks' business.
  testTimeout: 120_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '1GB',
};
