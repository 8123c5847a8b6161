import { FONTS } from '../shell/theme';
import { createStore } from '../ui/store';

/** As graph.css has it for `.node-name`. */
export const NAME_FONT = `13px ${FONTS}`;

const context = document.createElement('canvas').getContext('2d');
const widths = new Map<string, number>();

/** Counts the fonts that have loaded, since each changes what was measured. */
export const fontVersion = createStore(0, () => widths.clear());
document.fonts.addEventListener('loadingdone', () => fontVersion.set(fontVersion.get() + 1));

function widthOf(text: string): number {
  let width = widths.get(text);
  if (width === undefined && context) {
    context.font = NAME_FONT;
    widths.set(text, (width = context.measureText(text).width));
  }
  return width ?? 0;
}

/** Breaks text into lines as a page would: between words, and inside a word only if it is wider than a line. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  let used = Infinity;
  const add = (piece: string, separator: string) => {
    const longer = used + widthOf(separator) + widthOf(piece);
    lines.push(longer <= width ? `${lines.pop() ?? ''}${separator}${piece}` : piece);
    used = longer <= width ? longer : widthOf(piece);
  };
  for (const word of text.split(/\s+/)) {
    if (widthOf(word) <= width) add(word, ' ');
    else
      for (const { segment, index } of new Intl.Segmenter().segment(word)) add(segment, index > 0 ? '' : ' ');
  }
  return lines;
}
