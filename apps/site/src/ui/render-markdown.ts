import MarkdownIt from 'markdown-it';

const markdown = new MarkdownIt('commonmark', { html: false });
const { escapeHtml } = markdown.utils;

markdown.validateLink = (url) => /^(https?:\/\/|mailto:)/i.test(url);
markdown.renderer.rules.link_open = (tokens, index, options, _environment, renderer) => {
  tokens[index]?.attrSet('target', '_blank');
  tokens[index]?.attrSet('rel', 'noopener noreferrer');
  return renderer.renderToken(tokens, index, options);
};

// Loading an image would tell its host who is reading.
markdown.renderer.rules.image = (tokens, index) => {
  const source = escapeHtml(String(tokens[index]?.attrGet('src') ?? ''));
  return `<span class="unloaded-image" title="${source}">[image: ${escapeHtml(tokens[index]?.content ?? '')}]</span>`;
};

/** CommonMark as HTML that can neither run nor load anything. Raw HTML comes out as text. */
export function renderMarkdown(text: string): string {
  return markdown.render(text);
}
