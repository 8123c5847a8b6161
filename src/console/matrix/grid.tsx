import { useMediaQuery } from '@mantine/hooks';
import { useVirtualizer } from '@tanstack/react-virtual';
import { type CSSProperties, type KeyboardEvent, memo, type MouseEvent, useEffect, useRef } from 'react';
import type { Schemas } from '../api/client';
import { Name } from '../ui/entity-labels';
import type { Reference } from '../ui/entity-types';
import { useTranslation } from '../ui/i18n';
import { messages } from './messages';

const CELL = 26;
/** Columns are rendered in steps of this many, so that most sideways scrolling leaves the rows as they are. */
const COLUMN_STEP = 8;
const MOVES: Partial<Record<string, [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-15, 0],
  PageDown: [15, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
  Enter: [0, 0],
};

type Position = Schemas['Matrix']['positions'][number];

interface Cell {
  row: number;
  column: number;
}

interface GridProps {
  positions: Position[];
  competencies: Reference[];
  selected: Cell | undefined;
  onSelect: (cell: Cell) => void;
}

/** A heat map that renders only the cells in sight. The arrow keys move its selection. */
export function Grid({ positions, competencies, selected, onSelect }: GridProps) {
  const t = useTranslation(messages);
  const scroller = useRef<HTMLDivElement>(null);
  const isPhone = useMediaQuery('(max-width: 48em)', undefined, { getInitialValueInEffect: false });
  const [labelWidth, headerHeight] = isPhone ? [130, 120] : [290, 200];
  const axis = (count: number, before: number) => ({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => CELL,
    scrollMargin: before,
    scrollPaddingStart: before,
    overscan: 4,
  });
  const rows = useVirtualizer(axis(positions.length, headerHeight));
  const columns = useVirtualizer({ ...axis(competencies.length, labelWidth), horizontal: true });
  const inSight = columns.getVirtualItems();
  const from = COLUMN_STEP * Math.floor((inSight[0]?.index ?? 0) / COLUMN_STEP);
  const to = Math.min(
    competencies.length,
    COLUMN_STEP * Math.ceil(((inSight.at(-1)?.index ?? 0) + 1) / COLUMN_STEP),
  );
  const { row: selectedRow, column: selectedColumn } = selected ?? {};

  useEffect(() => {
    if (selectedRow === undefined || selectedColumn === undefined) return;
    rows.scrollToIndex(selectedRow);
    columns.scrollToIndex(selectedColumn);
  }, [rows, columns, selectedRow, selectedColumn]);

  function onKeyDown(event: KeyboardEvent) {
    const [down, right] = MOVES[event.key] ?? [];
    if (down === undefined || right === undefined || event.altKey) return;
    event.preventDefault();
    const within = (index: number, { length }: unknown[]) => Math.max(0, Math.min(length - 1, index));
    onSelect(
      selected
        ? {
            row: within(selected.row + down, positions),
            column: within(selected.column + right, competencies),
          }
        : { row: 0, column: 0 },
    );
  }

  function onClick({ target }: MouseEvent) {
    const indexOf = (name: string) =>
      Number((target as Element).closest(`[${name}]`)?.getAttribute(name)) - 2;
    const cell = { row: indexOf('aria-rowindex'), column: indexOf('aria-colindex') };
    if (cell.row >= 0 && cell.column >= 0) onSelect(cell);
  }

  const sizes = {
    '--cell': `${CELL}px`,
    '--label': `${labelWidth}px`,
    '--headings': `${headerHeight}px`,
    '--skipped': `${from * CELL}px`,
  };
  return (
    <div
      ref={scroller}
      className="matrix"
      role="grid"
      tabIndex={0}
      aria-label={t('title')}
      aria-rowcount={positions.length + 1}
      aria-colcount={competencies.length + 1}
      aria-activedescendant={selected && 'selected-cell'}
      style={sizes as CSSProperties}
      onKeyDown={onKeyDown}
      onClick={onClick}
    >
      <div
        role="rowgroup"
        style={{
          width: labelWidth + competencies.length * CELL,
          height: headerHeight + positions.length * CELL,
        }}
      >
        <Headings competencies={competencies} from={from} to={to} selected={selectedColumn} />
        {rows.getVirtualItems().map(({ index, start }) => {
          const position = positions[index];
          const chosen = index === selectedRow ? selectedColumn : undefined;
          return (
            position && (
              <Row
                key={position.entityCode}
                {...{ position, competencies, index, start, from, to }}
                selected={chosen}
              />
            )
          );
        })}
      </div>
    </div>
  );
}

interface Columns {
  competencies: Reference[];
  from: number;
  to: number;
  selected: number | undefined;
}

const Headings = memo(function Headings({ competencies, from, to, selected }: Columns) {
  return (
    <div role="row" aria-rowindex={1}>
      <div role="columnheader" aria-colindex={1}>
        {useTranslation()('POSITION')}
      </div>
      {competencies.slice(from, to).map((competency, offset) => (
        <div
          key={competency.entityCode}
          role="columnheader"
          aria-colindex={from + offset + 2}
          title={competency.entityName}
          data-current={from + offset === selected || undefined}
        >
          <span>
            <Name of={competency} />
          </span>
        </div>
      ))}
    </div>
  );
});

const Row = memo(function Row(props: Columns & { position: Position; index: number; start: number }) {
  const { position, competencies, index, start, from, to, selected } = props;
  const levels = new Map(position.columns.map((column, at) => [column, position.levels[at]]));
  return (
    <div role="row" aria-rowindex={index + 2} style={{ top: start }}>
      <div
        role="rowheader"
        aria-colindex={1}
        title={position.entityName}
        data-current={selected !== undefined || undefined}
      >
        <Name of={position} />
      </div>
      {competencies.slice(from, to).map(({ entityName }, offset) => {
        const level = levels.get(from + offset);
        const isSelected = from + offset === selected;
        return (
          <div
            key={from + offset}
            id={isSelected ? 'selected-cell' : undefined}
            role="gridcell"
            aria-colindex={from + offset + 2}
            aria-selected={isSelected || undefined}
            data-level={level}
            title={entityName}
          >
            {level === 0 ? '•' : level}
          </div>
        );
      })}
    </div>
  );
});
