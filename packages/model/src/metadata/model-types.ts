import type { Group } from './group.js';
import type { FieldOf, LocationField, NoneOf, Structure } from './keys.js';
import type {
  CleaningData,
  FileReference,
  LocalisedText,
  Message,
  MetadataDocument,
  PluginMetadata,
  Tag,
  WebLink,
} from './metadata.js';

/** The type that each structure of a file is read into. */
export interface ModelOf {
  root: MetadataDocument;
  group: Group;
  plugin: PluginMetadata;
  file: FileReference;
  message: Message;
  translation: LocalisedText;
  tag: Tag;
  link: WebLink;
  cleaning: CleaningData;
}

/** Does not compile while a schema has a key that the model's type lacks. */
export type KeyWithoutField = NoneOf<{ [S in Structure]: Exclude<FieldOf<S>, keyof ModelOf[S]> }[Structure]>;

/** Does not compile while a type has a field that its schema lacks. */
export type FieldWithoutKey = NoneOf<
  { [S in Structure]: Exclude<keyof ModelOf[S], FieldOf<S> | LocationField> }[Structure]
>;
