import type { LabelledTable } from '../../../platform/index.js';
import { groupBy } from '../../../platform/index.js';
import type { Layout } from '../layout.js';
import { isChain, readChain } from './chain.js';
import { readPackage, holdsItems } from './package.js';
import { readTree } from './tree.js';

/** A CASE package, as JSON or as a workbook. Both arrive as a table of items and one of associations. */
export const readCase: Layout = async (tables, context) => {
  const left: LabelledTable[] = [];
  for (const file of groupBy(tables, ({ fileIndex }) => fileIndex).values()) {
    const items = file.find(holdsItems);
    if (!items) left.push(...file);
    else {
      const casePackage = await readPackage(items, file, context);
      await (isChain(casePackage) ? readChain : readTree)(casePackage, context);
    }
  }
  return left;
};
