import { complete, hover, type Place, Project, type ProjectFiles } from '@loadstone/language';
import { expose } from 'comlink';

let last: Project | undefined;

function open(files: ProjectFiles): Project {
  last = new Project(files, last);
  return last;
}

const calls = {
  prepare: (files: ProjectFiles): void => open(files).prepare(),
  complete: (files: ProjectFiles, place: Place): ReturnType<typeof complete> => complete(open(files), place),
  hover: (files: ProjectFiles, place: Place): ReturnType<typeof hover> => hover(open(files), place),
};
export type LanguageCalls = typeof calls;

expose(calls);
