import MarkdownIt from 'markdown-it';

const markdown = new MarkdownIt('commonmark', { html: false });
const linksOnly = new MarkdownIt('zero').enable(['link', 'backticks']);
const { escapeHtml } = markdown.utils;

for (const parser of [markdown, linksOnly]) {
  parser.validateLink = (url) => /^(https?:\/\/|mailto:)/i.test(url);
  parser.renderer.rules.link_open = (tokens, index, options, _environment, renderer) => {
    tokens[index]?.attrSet('target', '_blank');
    tokens[index]?.attrSet('rel', 'noopener noreferrer');
    return renderer.renderToken(tokens, index, options);
  };
}

// Loading an image would tell its host who is reading.
markdown.renderer.rules.image = (tokens, index) => {
  const source = escapeHtml(String(tokens[index]?.attrGet('src') ?? ''));
  return `<span class="unloaded-image" title="${source}">[image: ${escapeHtml(tokens[index]?.content ?? '')}]</span>`;
};

/** CommonMark as HTML that can neither run nor load anything. Raw HTML comes out as text. */
export function renderMarkdown(text: string): string {
  return markdown.render(text);
}

/** For a sentence that mixes the metadata's Markdown with plugin names, whose underscores must stay. */
export function renderLinks(text: string): string {
  return linksOnly.renderInline(text);
}
