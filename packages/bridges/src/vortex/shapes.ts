// Loadstone's data in the shapes that Vortex's `loot` module gives. The spelling of the keys is theirs.
import type { LoadedPlugin } from '@loadstone/game';
import type { CleaningData, FileReference, Group, Message, PluginMetadata, Tag } from '@loadstone/model';
import type { Link } from '@loadstone/sorter';

export interface VortexGroup {
  readonly name: string;
  readonly description: string;
  readonly afterGroups: readonly string[];
}

export interface Vertex {
  readonly name: string;
  readonly typeOfEdgeToNextVertex: string;
}

const MESSAGE_TYPES = { say: 0, warn: 1, error: 2 };

export function toMessage({ type, content, condition = '' }: Message): object {
  return { type: MESSAGE_TYPES[type], content: content.map(({ text, lang }) => ({ text, language: lang })), condition };
}

function toFile({ name, display = '', condition = '' }: FileReference): object {
  return { name, displayName: display, condition };
}

function toTag({ name, add, condition = '' }: Tag): object {
  return { name, isAddition: add, condition };
}

function toCleaningData({ crc, itm, udr, nav, util }: CleaningData): object {
  return { crc, itmCount: itm, deletedReferenceCount: udr, deletedNavmeshCount: nav, cleaningUtility: util };
}

export function toMetadata({ name, group = '', msg, tag, clean, dirty, req, inc, after, url }: PluginMetadata): object {
  return {
    name,
    group,
    messages: msg.map(toMessage),
    tags: tag.map(toTag),
    cleanInfo: clean.map(toCleaningData),
    dirtyInfo: dirty.map(toCleaningData),
    requirements: req.map(toFile),
    incompatibilities: inc.map(toFile),
    loadAfterFiles: after.map(toFile),
    locations: url.map(({ name = '', link }) => ({ name, url: link })),
  };
}

export function toPlugin(plugin: LoadedPlugin, crc: number | undefined): object {
  return {
    name: plugin.name,
    version: plugin.version ?? null,
    headerVersion: plugin.headerVersion ?? null,
    crc: crc ?? null,
    masters: plugin.masters,
    // The original gives bare names here, which Vortex shows as blanks.
    bashTags: plugin.tags.map((name) => toTag({ name, add: true })),
    isMaster: plugin.master,
    isLightPlugin: plugin.light,
    isValidAsLightPlugin: plugin.validAsLight ?? false,
    IsMediumPlugin: plugin.medium,
    IsValidAsMediumPlugin: plugin.validAsMedium ?? false,
    IsUpdatePlugin: plugin.update,
    IsValidAsUpdatePlugin: plugin.validAsUpdate ?? false,
    IsBlueprintPlugin: plugin.blueprint,
    isEmpty: plugin.empty,
    loadsArchive: plugin.loadsArchive,
  };
}

export function toGroup({ name, description, after }: Pick<Group, 'name' | 'description' | 'after'>): VortexGroup {
  return { name, description, afterGroups: after };
}

function edgeTypeOf(link: Link): string {
  switch (link.kind) {
    case 'early-loader':
      return 'hardcoded';
    case 'master':
      return 'master';
    case 'tier':
      return link.laterTier === 'blueprint-master' ? 'blueprintMaster' : 'masterFlag';
    case 'requirement':
      return link.layer > 0 ? 'userlistRequirement' : 'masterlistRequirement';
    case 'load-after':
    case 'group-after':
      return link.layer > 0 ? 'userlistLoadAfter' : 'masterlistLoadAfter';
    case 'group':
      return link.path.some(({ layer }) => layer > 0) ? 'userGroup' : 'masterlistGroup';
    case 'overlap':
      return link.of === 'records' ? 'recordOverlap' : 'assetOverlap';
  }
}

export function toVertex(link: Link): Vertex {
  return { name: link.earlier, typeOfEdgeToNextVertex: edgeTypeOf(link) };
}
