import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Machine, replaceFile } from '@loadstone/game';
import { dataFolder, type SetupChoice } from '@loadstone/setup';
import * as z from 'zod/mini';

export interface Choice {
  readonly choice: SetupChoice;
  readonly label?: string;
}

const text = z.optional(z.string());
const stored = z.object({
  choice: z.object({
    game: text,
    gamePath: text,
    localPath: text,
    mo2Instance: text,
    mo2Profile: text,
    vortex: z.optional(z.boolean()),
  }),
  label: text,
});

const pathOn = (machine: Machine): string => join(dataFolder(machine), 'ui.json');

/** Nothing if there is none, or it is damaged: the page then asks again. */
export function recallChoice(machine: Machine): Choice | undefined {
  try {
    return stored.parse(JSON.parse(readFileSync(pathOn(machine), 'utf8').replace(/^\uFEFF/, '')));
  } catch {
    return undefined;
  }
}

export function rememberChoice(machine: Machine, { choice, label }: Choice): void {
  mkdirSync(dataFolder(machine), { recursive: true });
  replaceFile(pathOn(machine), Buffer.from(`${JSON.stringify({ choice, label }, undefined, 2)}\n`));
}
