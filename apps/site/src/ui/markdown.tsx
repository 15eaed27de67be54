import { type ReactNode, useMemo } from 'react';
import { renderMarkdown } from './render-markdown.js';
import { visible } from './text.js';

export function Markdown({ text }: { text: string }): ReactNode {
  const html = useMemo(() => ({ __html: renderMarkdown(text.split(/\r?\n/).map(visible).join('\n')) }), [text]);
  // biome-ignore lint/security/noDangerouslySetInnerHtml: renderMarkdown escapes raw HTML and vets links
  return <div className="markdown" dangerouslySetInnerHTML={html} />;
}
