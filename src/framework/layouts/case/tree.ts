import { forEachPaced, groupBy, pluralise } from '../../../platform/index.js';
import { keyOf } from '../../model/codes.js';
import type { LayoutContext } from '../layout.js';
import { entityRow } from '../rows.js';
import type { CasePackage, Item } from './package.js';

/** Reads each item as a competency, with its parent's name as its area. */
export async function readTree({ items, associations }: CasePackage, context: LayoutContext): Promise<void> {
  const byIdentifier = new Map(items.map((item) => [item.identifier, item]));
  const bySmartLevel = new Map(items.map((item) => [item.smartLevel, item]));
  const byCode = groupBy(items, ({ code = '' }) => keyOf(code));
  const parents = new Map<string, Item | undefined>();
  const unheld = associations.filter(({ type, origin, destination }) => {
    if (type !== 'ischildof' || parents.has(origin)) return true;
    parents.set(origin, byIdentifier.get(destination));
    return false;
  });
  await forEachPaced(items, (item) => {
    const { place, identifier, smartLevel, name, description, itemType: type } = item;
    const parentLevel = smartLevel.replace(/\.?[^.]*$/, '');
    const area = (parents.get(identifier) ?? (parentLevel ? bySmartLevel.get(parentLevel) : undefined))?.name;
    // A coding scheme may start again under each parent, as in a, b, c.
    const own = item.code && byCode.get(keyOf(item.code))?.length === 1 ? item.code : undefined;
    const code = own ?? context.codes.of('COMPETENCY', name, [identifier || smartLevel]);
    context.entities.add(
      entityRow(
        place,
        { code, type: 'COMPETENCY' },
        item.language,
        { name, description, type, area },
        'accept-same',
      ),
    );
  });
  if (unheld.length > 0) {
    const kinds = Array.from(groupBy(unheld, ({ written }) => written).keys()).slice(0, 10);
    context.report.warn(
      `Left out: ${pluralise(unheld.length, 'association')} (${kinds.join(', ')}), since the framework has no links between competencies.`,
    );
  }
}
