import { readdir, readFile } from 'node:fs/promises';
import { html, packageFile } from '../../platform/index.js';
import type { Snapshot } from '../snapshot/snapshot.js';

const QUESTIONS = packageFile('cypher/analyst');

/**
 * A guide for Neo4j Browser's `:play`, with each file of `cypher/analyst` as a query that runs on a click.
 *
 * @param snapshot if given, its codes replace those of the sample, so that every query has an answer
 */
export async function analystGuide(snapshot: Snapshot | undefined): Promise<string> {
  const files = (await readdir(QUESTIONS)).sort();
  const texts = await Promise.all(files.map((file) => readFile(`${QUESTIONS}/${file}`, 'utf8')));
  const examples = snapshot ? examplesIn(snapshot) : {};
  const questions = texts.map((text, index) => {
    const [comment = '', ...lines] = text.trim().split('\n');
    const query = lines
      .join('\n')
      .replace(/'(CH-[PC]1)'/, (sample, code: string) => examples[code] ?? sample);
    return html`<h5>${index + 1}. ${comment.replace('// ', '')}</h5>
      <pre class="pre-scrollable code runnable">${query}</pre>`;
  });
  return html`<article class="guide">
    <h3>Cadre: questions to ask of the framework</h3>
    <p>
      Position → Role → Activity → Competency. Run a query with its button, or click it to edit it first.
      Where its first line names a code or a language, put in your own.
    </p>
    ${questions}
  </article>`.markup;
}

function examplesIn(snapshot: Snapshot): Partial<Record<string, string>> {
  for (const position of snapshot.ofType('POSITION')) {
    const competency = snapshot.layersFrom(position)[3]?.[0];
    if (competency) return { 'CH-P1': cypherString(position.code), 'CH-C1': cypherString(competency.code) };
  }
  return {};
}

/** Cypher decodes `\u` escapes before it reads a string, even after another backslash, so a `u` is split off. */
function cypherString(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&').replaceAll('\\u', "\\' + 'u")}'`;
}
