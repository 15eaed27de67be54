// Brings a made-up plugin to the bulk of a real one: most are small, and a few hold whole worlds.
import { appendFileSync, writeFileSync } from 'node:fs';
import { archiveBytes, groupBytes, nestGroups } from './plugin-bytes.mjs';

const FIRST_PLACED_INDEX = 0x1000;
const KINDS = ['meshes\\architecture', 'textures\\armor', 'sound\\voice', 'scripts'];

/** Placed objects, a cell to a group. One record in thirty is as large as a navmesh. */
function cellsFor(masterCount, random) {
  const total = random(12) === 0 ? 10_000 + random(1 + random(90_000)) : random(1 + random(1 + random(8000)));
  const sizeOf = () => (random(30) === 0 ? 2000 + random(9000) : 40 + random(160));
  const cells = [];
  for (let done = 0; done < total; ) {
    const length = Math.min(total - done, 1 + random(60));
    cells.push(
      groupBytes(
        Array.from({ length }, () => masterCount * 2 ** 24 + FIRST_PLACED_INDEX + done++),
        sizeOf,
      ),
    );
  }
  return cells;
}

/** One folder in fifty replaces the game's own files, and so overlaps other archives. */
function foldersFor(modName, random) {
  const length = 1 + (random(6) === 0 ? random(600) : random(20));
  return Array.from({ length }, (_, folder) => {
    const owner = random(50) === 0 ? 'common' : modName.toLowerCase();
    const files = Array.from({ length: 1 + random(48) }, (_, file) => `part${folder}_${file}.nif`);
    return [`${KINDS[folder % KINDS.length]}\\${owner}\\set${folder}`, files];
  });
}

export function addBulk(file, modName, masterCount, random) {
  appendFileSync(file, nestGroups(cellsFor(masterCount, random)));
  if (random(5) === 0) writeFileSync(file.replace(/\.es.$/, '.bsa'), archiveBytes(foldersFor(modName, random)));
}
