import type { OrderSource } from '@loadstone/setup';
import type { Invocation } from '../invocation.js';
import { readStandardInput } from './open-inputs.js';

/** An argument that names an order: a number is a backup's, `-` is standard input, and anything else is a file. */
export async function orderSourceOf({ host }: Invocation, argument: string): Promise<OrderSource> {
  if (argument === '-') return readStandardInput(host);
  return /^\d{1,9}$/.test(argument) ? { backup: Number(argument) } : { path: argument };
}
