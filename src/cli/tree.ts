import type { Schemas } from '../contract/index.js';
import { clientCommand } from './client/client-command.js';
import { type ClientOptions, Connection } from './client/connection.js';
import { printJson, printLines } from './client/output.js';

type Node = Schemas['HierarchyNode'];

export const treeCommand = clientCommand('tree')
  .description('Show the hierarchy under an entity')
  .argument('<code>')
  .option('--language <tag>', 'the language to show; text that fell back is marked with its own')
  .action(async (entityCode: string, options: ClientOptions & { language?: string }) => {
    const root = await (
      await Connection.open(options)
    ).post<Node>('hierarchy', { entityCode, entityLanguage: options.language });
    if (options.json) printJson(root);
    else printLines(draw(root, options.language ?? root.language));
  });

function draw(
  { entityCode, entityName, language, competencies, children, retired }: Node,
  wanted: string,
): string[] {
  const fellBack = language.toLowerCase() === wanted.toLowerCase() ? '' : ` [${language}]`;
  const levels = competencies
    ? `  (level ${competencies.map(({ levelNumber }) => levelNumber).join(', ')})`
    : '';
  const below = (children ?? []).flatMap((child, index, all) => {
    const isLast = index === all.length - 1;
    const branch = isLast ? '└─ ' : '├─ ';
    const trunk = isLast ? '   ' : '│  ';
    return draw(child, wanted).map((line, depth) => (depth === 0 ? branch : trunk) + line);
  });
  return [`${entityCode}  ${entityName}${fellBack}${retired ? ' [retired]' : ''}${levels}`].concat(below);
}
