export const MARGIN = 20;

const GAP = 44;
/** The gap before the competencies holds the level labels. */
const LEVEL_GAP = 92;
/** Between the strips of one column, there is room for one label. */
export const STRIP_GAP = 46;
const MIN_UNIT = 150;
const MAX_UNIT = 300;

export interface ColumnNeed {
  /** The width of a card, in units. */
  weight: number;
  /** How many cards stand side by side in it. */
  strips: number;
  /** Whether it must fit on the screen. The others are given the room that is left, or scroll. */
  isEssential: boolean;
  isCompetencies: boolean;
}

export interface Column {
  x: number;
  width: number;
}

/** Shares the width among the columns. They run from the root's on the left, or on the right if mirrored. */
export function fitColumns(needs: ColumnNeed[], available: number, isMirrored: boolean) {
  const gapBefore = (depth: number) =>
    depth === 0 ? 0 : needs[depth]?.isCompetencies || needs[depth - 1]?.isCompetencies ? LEVEL_GAP : GAP;
  const unitFor = (fitted: ColumnNeed[]) => {
    const gaps = fitted.map(
      (need, index) => (index > 0 ? gapBefore(needs.indexOf(need)) : 0) + (need.strips - 1) * STRIP_GAP,
    );
    return (available - 2 * MARGIN - sum(gaps)) / sum(fitted.map(({ weight, strips }) => weight * strips));
  };
  const essential = Math.min(1.3 * MIN_UNIT, unitFor(needs.filter(({ isEssential }) => isEssential)));
  const unit = Math.min(
    MAX_UNIT,
    unitFor(needs) >= MIN_UNIT ? unitFor(needs) : Math.max(MIN_UNIT, essential),
  );

  let end = 0;
  const columns = needs.map(({ weight, strips }, depth): Column => {
    const column = {
      x: end + gapBefore(depth),
      width: strips * Math.floor(unit * weight) + (strips - 1) * STRIP_GAP,
    };
    end = column.x + column.width;
    return column;
  });
  const start = Math.max(MARGIN, Math.floor((available - end) / 2));
  return {
    columns: columns.map(({ x, width }) => ({ x: start + (isMirrored ? end - x - width : x), width })),
    width: start + end + MARGIN,
  };
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
