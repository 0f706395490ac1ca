import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { html } from './html.js';
import { head, header } from './layout.js';

/** Fills a page's `<!-- insert … -->` comments: with `head`, `header`, its own `example`, or a file. */
export function completePage(source, path) {
  return source.replace(/<!-- insert (\S+) -->/g, (_, part) => {
    if (part === 'head') return head;
    if (part === 'header') return header(path.replace(/index\.html$/, ''));
    if (part === 'example') return highlight(exampleIn(source));
    return readFileSync(join(import.meta.dirname, '..', part), 'utf8');
  });
}

function exampleIn(source) {
  const [, indent, markup] = source.match(/^( *)<!-- example -->\r?\n(.*?)\s*<!-- end of example -->/ms);
  return markup.replace(/^ *<!-- prettier-ignore -->\r?\n/, '').replace(new RegExp(`^${indent}`, 'gm'), '');
}

/** Marks the directives. Splitting on a group leaves them at the odd places. */
function highlight(markup) {
  const pieces = markup.split(/(?<=\s)((?:x-|@)[\w:.-]+)/);
  return html`${pieces.map((piece, index) => (index % 2 ? html`<b>${piece}</b>` : piece))}`;
}
