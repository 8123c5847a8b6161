import { Parser } from 'htmlparser2';
import { normaliseText } from '../../platform/index.js';

const BLOCKS = /^(p|div|ul|ol|li|tr|table|h[1-6]|blockquote)$/;
const STARTS = new Map(Object.entries({ br: '\n', li: '- ', td: ' ' }));

/** The text of some HTML, with a line for each paragraph, line break and item of a list. */
export function htmlToText(html: string): string {
  let text = '';
  let isHidden = false;
  const endLine = () => (text = text.replace(/ $/, '') + (text.endsWith('\n') ? '' : '\n'));
  // Text without any tag is often plain text, whose line breaks are meant.
  const hasTags = /<\/?[a-z][^<>]*>/i.test(html);
  const parser = new Parser({
    onopentagname(name) {
      isHidden = name === 'script' || name === 'style';
      if (BLOCKS.test(name)) endLine();
      text += STARTS.get(name) ?? '';
    },
    onclosetag(name) {
      isHidden = false;
      if (BLOCKS.test(name)) endLine();
    },
    ontext(piece) {
      if (isHidden || (hasTags && /^\s*\n\s*$/.test(piece) && text.endsWith('\n'))) return;
      text += hasTags ? piece.split('\n').join(' ') : piece;
    },
  });
  parser.end(html);
  return normaliseText(text);
}
