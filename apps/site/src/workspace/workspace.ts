import type { Draft, PendingMoves } from '@loadstone/core/workbench';
import type { TextFormat } from '@loadstone/model';

export const ROLES = ['userlist', 'masterlist', 'prelude', 'plugins', 'choices'] as const;

/** What a file is for. Diagnostics name files by role, since two files may have one name. */
export type Role = (typeof ROLES)[number];

export const ROLE_LABELS: Record<Role, string> = {
  userlist: 'Userlist',
  masterlist: 'Masterlist',
  prelude: 'Prelude',
  plugins: 'Plugins',
  choices: 'Choices',
};

export interface TextFile extends TextFormat {
  readonly name: string;
  /** With its line ends as they were loaded. */
  readonly text: string;
  /** Set if the file began as an example's, however it was edited since. */
  readonly bundled?: boolean;
  /** Set while it is as the server has it, so that it need not be sent back. */
  readonly served?: boolean;
}

export type Files = { readonly [R in Role]?: TextFile };

/** Everything that the user has given, and all that undo and reload bring back. */
export interface Workspace extends Files {
  readonly userlist: TextFile;
  /** The example that the files began as. */
  readonly preset?: string;
  readonly game?: string;
  /** That of the plugin list, if it is not Unicode. */
  readonly codePage?: number;
  /** The order as the user last arranged it. */
  readonly arranged?: readonly string[];
  /** With a server, moves and their rules wait here until they are applied. */
  readonly pending?: PendingMoves;
  /** Another list's order, which the user has adopted. */
  readonly like?: Draft['like'];
  /** The masterlist that this one replaced, which tells what became of a group. */
  readonly oldMasterlist?: TextFile;
  /** The masterlist as it was opened, once it has been edited. A server keeps its own. */
  readonly originalMasterlist?: TextFile;
}

/** Every place in a workspace that holds a file. */
export const FILE_KEYS = [...ROLES, 'oldMasterlist', 'originalMasterlist'] as const;

type FileKey = (typeof FILE_KEYS)[number];

/** All its files, with those that it only remembers. */
export function filesIn(workspace: Workspace): TextFile[] {
  return FILE_KEYS.flatMap((key) => workspace[key] ?? []);
}

/** The same workspace, with each of its files exchanged. */
export function mapFiles(workspace: Workspace, change: (file: TextFile, key: FileKey) => TextFile): Workspace {
  const changed = FILE_KEYS.flatMap((key) => (workspace[key] ? [[key, change(workspace[key], key)]] : []));
  return { ...workspace, ...Object.fromEntries(changed) };
}

export function createFile(name: string, text: string): TextFile {
  return { name, text, encoding: 'utf-8', byteOrderMark: false };
}

const EMPTY_USERLIST: TextFile = createFile('userlist.yaml', '');

/** What a user has before opening anything. */
export const EMPTY_WORKSPACE: Workspace = { userlist: EMPTY_USERLIST };

export function isRole(name: string | undefined): name is Role {
  return ROLES.some((role) => role === name);
}

/** Without plugins, or without any rules, a sort would say nothing. */
export function lacksFiles({ plugins, masterlist, userlist }: Workspace): boolean {
  return !plugins || (!masterlist && userlist.text === '');
}

export function withText(workspace: Workspace, role: Role, text: string): Workspace {
  const file = workspace[role];
  if (!file || file.text === text) return workspace;
  const arranged = role === 'plugins' ? undefined : workspace.arranged;
  const isFirstEdit = role === 'masterlist' && !workspace.originalMasterlist && !file.served;
  const original = isFirstEdit && { originalMasterlist: file };
  return { ...workspace, ...original, [role]: { ...file, text, served: false }, arranged };
}

/** Sets the text of `loadstone.yaml`, which begins to exist with the first choice. */
export function withChoices(workspace: Workspace, text: string): Workspace {
  return withText({ ...workspace, choices: workspace.choices ?? createFile('loadstone.yaml', '') }, 'choices', text);
}

/** There is always a userlist, since edits need somewhere to go. */
export function withFiles(workspace: Workspace, files: Files): Workspace {
  const { userlist = EMPTY_USERLIST, ...rest } = { ...workspace, ...files };
  return {
    ...rest,
    userlist,
    ...('plugins' in files && { arranged: undefined, like: undefined }),
    ...('masterlist' in files && { originalMasterlist: undefined }),
  };
}

/** An example's files, which work saved by an earlier release may hold, make no sense beside real ones, so they go. */
export function withOpenedFiles(workspace: Workspace, files: Files): Workspace {
  const leftovers = ROLES.filter((role) => workspace[role]?.bundled);
  const own = withFiles(workspace, Object.fromEntries(leftovers.map((role) => [role, undefined])));
  const isUpdate = own.masterlist && files.masterlist && own.masterlist.text !== files.masterlist.text;
  return { ...withFiles(own, files), ...(isUpdate && { oldMasterlist: own.masterlist }) };
}

/** Gives a file another role. The file that had that role takes its place, so neither is lost. */
export function withRolesSwapped(workspace: Workspace, a: Role, b: Role): Workspace {
  const unlessBlank = (file?: TextFile): TextFile | undefined => (file?.text ? file : undefined);
  return withFiles(workspace, { [a]: unlessBlank(workspace[b]), [b]: workspace[a] });
}
