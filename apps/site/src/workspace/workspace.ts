import type { TextFormat } from '@loadstone/model';

export const ROLES = ['userlist', 'masterlist', 'prelude', 'plugins'] as const;

/** What a file is for. Diagnostics name files by role, since two files may have one name. */
export type Role = (typeof ROLES)[number];

export const ROLE_LABELS: Record<Role, string> = {
  userlist: 'Userlist',
  masterlist: 'Masterlist',
  prelude: 'Prelude',
  plugins: 'Plugins',
};

export interface TextFile extends TextFormat {
  readonly name: string;
  /** With its line ends as they were loaded. */
  readonly text: string;
  /** Set while the file is a bundled example that the user has not changed. */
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
  /** The masterlist that this one replaced, which tells what became of a group. */
  readonly oldMasterlist?: TextFile;
}

export function createFile(name: string, text: string): TextFile {
  return { name, text, encoding: 'utf-8', byteOrderMark: false };
}

const EMPTY_USERLIST: TextFile = createFile('userlist.yaml', '');

export function isRole(name: string | undefined): name is Role {
  return ROLES.some((role) => role === name);
}

export function holdsOwnWork(workspace: Workspace): boolean {
  return ROLES.some((role) => workspace[role]?.text && !workspace[role].bundled);
}

/** Without plugins, or without any rules, a sort would say nothing. */
export function lacksFiles({ plugins, masterlist, userlist }: Workspace): boolean {
  return !plugins || (!masterlist && userlist.text === '');
}

export function withText(workspace: Workspace, role: Role, text: string): Workspace {
  const file = workspace[role];
  if (!file || file.text === text) return workspace;
  const arranged = role === 'plugins' ? undefined : workspace.arranged;
  return { ...workspace, [role]: { ...file, text, bundled: false, served: false }, arranged };
}

/** There is always a userlist, since edits need somewhere to go. */
export function withFiles(workspace: Workspace, files: Files): Workspace {
  const { userlist = EMPTY_USERLIST, ...rest } = { ...workspace, ...files };
  return { ...rest, userlist, preset: undefined, arranged: 'plugins' in files ? undefined : workspace.arranged };
}

/** An example's files make no sense beside real ones, so the untouched ones go. */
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
