import { join } from 'node:path';

export const inApp = (...path) => join(import.meta.dirname, '..', ...path);
export const inRepository = (...path) => inApp('..', '..', ...path);
