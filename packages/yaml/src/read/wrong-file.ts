import { type Diagnostic, type Input, PLUGIN_EXTENSION, readListLines } from '@loadstone/model';

export type Role = 'metadata' | 'prelude';

const PLUGIN_LINE = new RegExp(`^(?!- )[^:]*${PLUGIN_EXTENSION}(\\.ghost)?$`, 'i');
const EXAMINED_LENGTH = 4096;
const SNAPSHOT_KEYS = ['game', 'earlyLoaders', 'conditions'];
const SNAPSHOT_PLUGIN_KEYS = 'master masters blueprint light medium active overrides records assets'.split(' ');

function isPluginList(text: string): boolean {
  const lines = readListLines(text.slice(0, EXAMINED_LENGTH));
  return lines.filter(({ name }) => PLUGIN_LINE.test(name)).length > lines.length / 2;
}

/** A snapshot is valid YAML with a `plugins` list, so it would otherwise load as metadata that says nothing. */
function judgeSnapshot(text: string): 'certain' | 'likely' | undefined {
  if (!/^\s*\{\s*"/.test(text)) return undefined;
  let root: Record<string, unknown>;
  try {
    root = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (!Array.isArray(root.plugins) || 'groups' in root) return undefined;
  const keys = new Set(root.plugins.flatMap((plugin) => (typeof plugin === 'object' ? Object.keys(plugin ?? {}) : [])));
  if (SNAPSHOT_KEYS.some((key) => key in root) || SNAPSHOT_PLUGIN_KEYS.some((key) => keys.has(key))) return 'certain';
  return keys.size === 1 && keys.has('name') && Object.keys(root).length === 1 ? 'likely' : undefined;
}

/** A prelude may use any keys, so one that is named like a section proves nothing if it holds anchors. */
function isMasterlist(text: string): boolean {
  const sections = new Set(text.match(/^(prelude|bash_tags|globals|groups|plugins):/gm));
  if (!sections.has('groups:') && !sections.has('plugins:')) return false;
  return sections.size > 1 || !/\s&\S/.test(text);
}

/** Recognises the other kinds of input, given in the place of a metadata file or a prelude. */
export function findWrongFile(text: string, file: string, role: Role): Diagnostic | undefined {
  const found = (what: string, inputs: readonly Input[], severity: Diagnostic['severity'] = 'error'): Diagnostic => {
    const message = `this ${what}, not ${role === 'prelude' ? 'a prelude' : 'a masterlist or userlist'}`;
    const help = `give it as ${inputs.includes('plugins') ? 'the list of plugins' : 'one; the prelude is prelude.yaml'}`;
    return {
      severity,
      code: 'wrong-file',
      message,
      file,
      line: 1,
      column: 1,
      help,
      remedies: [{ kind: 'give', inputs }],
    };
  };
  const asPlugins = ['plugins'] as const;
  if (isPluginList(text)) return found('is a list of plugins, like plugins.txt or loadorder.txt', asPlugins);
  const snapshot = judgeSnapshot(text);
  if (snapshot === 'certain') return found('is a snapshot of a load order', asPlugins);
  if (snapshot) return found('holds only plugin names, like a snapshot of a load order', asPlugins, 'warning');
  if (role === 'prelude' && isMasterlist(text)) {
    return found('is a masterlist or userlist', ['masterlist', 'userlist']);
  }
  return undefined;
}
