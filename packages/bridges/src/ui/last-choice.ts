import { join } from 'node:path';
import type { Machine } from '@loadstone/game';
import { dataFolder, type SetupChoice } from '@loadstone/setup';
import * as z from 'zod/mini';
import { ifPossible, readOwnJson, writeOwnFile } from './own-files.js';

export interface Choice {
  readonly choice: SetupChoice;
  readonly label?: string;
}

const MOST_REMEMBERED = 20;

const text = z.optional(z.string());
const one = z.object({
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
const stored = z.extend(one, { earlier: z.optional(z.array(one)) });

const pathOn = (machine: Machine): string => join(dataFolder(machine), 'ui.json');

/** The last first. There are none if the file is damaged: the page then asks again. */
export function recallChoices(machine: Machine): Choice[] {
  const found = readOwnJson(pathOn(machine), stored);
  return found ? [{ choice: found.choice, label: found.label }, ...(found.earlier ?? [])] : [];
}

/** The first is opened next time. The others stay in the chooser, since no search finds a portable instance. */
export function rememberChoices(machine: Machine, choices: readonly Choice[]): void {
  const [last, ...earlier] = choices.slice(0, MOST_REMEMBERED).map(({ choice, label }) => ({ choice, label }));
  ifPossible(() => writeOwnFile(pathOn(machine), `${JSON.stringify({ ...last, earlier }, undefined, 2)}\n`));
}
