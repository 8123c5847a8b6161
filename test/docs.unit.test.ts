import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';

const inFolder = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const read = (file) => readFileSync(file, 'utf8');

const INDEX = 'docs/README.md';
const PAGES = ['README.md', 'CONTRIBUTING.md', ...inFolder('docs', '.md')];

/** A page's links within the repository. Each `target` is a path from the repository's root. */
const linksOf = (page) =>
  [...read(page).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    target: path ? join(dirname(page), path) : page,
    anchor,
  }));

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
  it('links only to files and headings that exist', () => {
    for (const page of PAGES)
      for (const { target, anchor } of linksOf(page)) {
        expect(existsSync(target), `${page} to ${target}`).to.equal(true);
        if (anchor) expect(anchorsOf(target), `${page} to ${target}`).to.include(anchor);
      }
  });

  it('has an index that links every page, and that the README links', () => {
    const targetsOf = (page) => linksOf(page).map(({ target }) => target);
    expect(targetsOf(INDEX)).to.include.members(PAGES.filter((page) => page !== INDEX));
    expect(targetsOf('README.md')).to.include(INDEX);
  });

  it('names every setting, and none that Cadre lacks', () => {
    const settingsIn = (files) => [
      ...new Set(files.flatMap((file) => read(file).match(/\bCADRE_[A-Z_]+/g) ?? [])),
    ];
    const sources = [...inFolder('src', 'settings.ts'), ...inFolder('src/cli/client', '.ts')];
    expect(settingsIn(PAGES).sort()).to.eql(settingsIn(sources).sort());
  });
});
