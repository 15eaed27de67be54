import { type ReactNode, useMemo } from 'react';
import { renderLinks, renderMarkdown } from './render-markdown.js';

export function Markdown({ text }: { text: string }): ReactNode {
  const html = useMemo(() => ({ __html: renderMarkdown(text) }), [text]);
  // biome-ignore lint/security/noDangerouslySetInnerHtml: renderMarkdown escapes raw HTML and vets links
  return <div className="markdown" dangerouslySetInnerHTML={html} />;
}

export function LinkedText({ text }: { text: string }): ReactNode {
  // biome-ignore lint/security/noDangerouslySetInnerHtml: renderLinks escapes raw HTML and vets links
  return <span dangerouslySetInnerHTML={{ __html: renderLinks(text) }} />;
}
