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
}

export type Files = { readonly [R in Role]?: TextFile };

/** Everything that the user has given, and all that undo and reload bring back. */
export interface Workspace extends Files {
  readonly userlist: TextFile;
  /** The example that the files began as. */
  readonly preset?: string;
  readonly game?: string;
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

export function withText(workspace: Workspace, role: Role, text: string): Workspace {
  const file = workspace[role];
  return file ? { ...workspace, [role]: { ...file, text, bundled: false } } : workspace;
}

/** There is always a userlist, since edits need somewhere to go. */
export function withFiles(workspace: Workspace, files: Files): Workspace {
  const { userlist = EMPTY_USERLIST, ...rest } = { ...workspace, ...files };
  return { ...rest, userlist, preset: undefined };
}

/** An example's userlist and plugins make no sense with another masterlist, so untouched ones go with it. */
export function withOpenedFiles(workspace: Workspace, files: Files): Workspace {
  const leftovers = files.masterlist ? ROLES.filter((role) => workspace[role]?.bundled) : [];
  return withFiles(workspace, { ...Object.fromEntries(leftovers.map((role) => [role, undefined])), ...files });
}

/** Gives a file another role. The file that had that role takes its place, so neither is lost. */
export function withRolesSwapped(workspace: Workspace, a: Role, b: Role): Workspace {
  const unlessBlank = (file?: TextFile): TextFile | undefined => (file?.text ? file : undefined);
  return withFiles(workspace, { [a]: unlessBlank(workspace[b]), [b]: workspace[a] });
}
