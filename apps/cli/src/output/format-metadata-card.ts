import type { MetadataCard, MetadataPart } from '@loadstone/core';
import { renderMarkdown } from './markdown.js';
import type { Style } from './style.js';
import { indented, place, plain } from './text.js';

const KEY_WIDTH = 7;

function formatPart({ key, text, condition, constraint, file, line }: MetadataPart, style: Style): string[] {
  const [first = '', ...rest] = key === 'msg' ? renderMarkdown(text, style) : [plain(text)];
  const details = [
    ...rest,
    ...(condition ? [`if ${plain(condition)}`] : []),
    ...(constraint ? [`provided that ${plain(constraint)}`] : []),
    style.dim(place({ file, line })),
  ];
  return indented([key.padEnd(KEY_WIDTH) + first, ...indented(details, KEY_WIDTH)]).map((each) =>
    style.wrap(each, KEY_WIDTH + 2),
  );
}

/** What the files say of a plugin, under the keys that they use. */
export function formatMetadataCard({ name, parts }: MetadataCard, style: Style): string[] {
  const lines = parts.flatMap((part) => formatPart(part, style));
  return [style.bold(plain(name)), ...(lines.length > 0 ? lines : ['  No entry says anything of it.'])];
}
