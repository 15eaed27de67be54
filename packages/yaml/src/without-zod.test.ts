import { expect, test, vi } from 'vitest';

vi.mock('zod', () => {
  throw new Error('zod was loaded');
});

test('reading and editing take only types from the schemas, which are slow to load', async () => {
  await expect(import('./index.js')).resolves.toHaveProperty('readMetadata');
  await expect(import('@loadstone/model/schemas')).rejects.toThrow();
});
