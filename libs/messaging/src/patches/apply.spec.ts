import { dependencies } from '../../../../package.json';
import { PATCHED_VERSION } from './apply';

test('package.json pins the version of kafkajs that is patched', () => {
  expect(dependencies.kafkajs).toBe(PATCHED_VERSION);
});

test('the library refuses to load with another version', async () => {
  jest.resetModules();
  jest.doMock('kafkajs/package.json', () => ({ version: '2.2.5' }));
  await expect(import('..')).rejects.toThrow('patches kafkajs 2.2.4, and 2.2.5 is installed');
});
