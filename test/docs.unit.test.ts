import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';

const inFolder = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const read = (file) => readFileSync(file, 'utf8');

const PAGES = ['README.md', 'CONTRIBUTING.md', ...inFolder('docs', '.md')];

const anchorsOf = (page) =>
  read(page)
    .match(/(?<=^#+ ).*/gm)
    .map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );

describe('the manual', () => {
  it('links only to files and headings that exist, and the README to every page', () => {
    for (const page of PAGES)
      for (const [, path, anchor] of read(page).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]*))?\)/g)) {
        const target = path ? join(dirname(page), path) : page;
        expect(existsSync(target), `${page} to ${target}`).to.equal(true);
        if (anchor) expect(anchorsOf(target), `${page} to ${target}`).to.include(anchor);
      }
    for (const page of PAGES.slice(1)) expect(read('README.md')).to.include(`(${page})`);
  });

  it('names every setting, and none that Cadre lacks', () => {
    const settingsIn = (files) => [
      ...new Set(files.flatMap((file) => read(file).match(/\bCADRE_[A-Z_]+/g) ?? [])),
    ];
    const sources = [...inFolder('src', 'settings.ts'), ...inFolder('src/cli/client', '.ts')];
    expect(settingsIn(PAGES).sort()).to.eql(settingsIn(sources).sort());
  });
});
