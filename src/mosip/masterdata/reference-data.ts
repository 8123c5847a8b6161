import { unique } from '../../platform/index.js';
import { centre } from './kinds/centres.js';
import { language, title } from './kinds/lists.js';
import { template } from './kinds/templates.js';
import { activeOnly, inKeyOrder, type MasterRecord, nearestLanguage } from './model/record.js';
import type { Store } from './store/store.js';

/** What other modules may ask of master data. Text falls back to a language that a record has. */
export class ReferenceData {
  constructor(private readonly store: Store) {}

  get primaryLanguage(): string {
    return this.store.languages[0];
  }

  async languages(): Promise<string[]> {
    const listed = await this.store.read((records) => records.all(language));
    return unique([...this.store.languages, ...activeOnly(listed).map(({ key }) => key)]);
  }

  /** Gives the titles of a language. */
  async titles(): Promise<(langCode: string) => string[]> {
    const titles = activeOnly(await this.store.read((records) => records.all(title)));
    return (langCode) => titles.flatMap(({ texts }) => texts[langCode]?.titleName?.toString() ?? []);
  }

  async template(typeCode: string, langCode: string): Promise<string | undefined> {
    const found = await this.store.read((records) =>
      records.having(template, 'templateTypeCode', [typeCode]),
    );
    const active = inKeyOrder(activeOnly(found));
    const best = active.find(({ texts }) => texts[langCode]) ?? active[0];
    return best && this.#text(best, 'fileText', langCode);
  }

  /** Those of these centres that exist, active or not, each with its name in a language. */
  async centres(ids: readonly string[]): Promise<Map<string, (langCode: string) => string>> {
    const found = ids.length > 0 ? await this.store.read((records) => records.having(centre, 'id', ids)) : [];
    return new Map(found.map((record) => [record.key, (langCode) => this.#text(record, 'name', langCode)]));
  }

  #text(record: MasterRecord, field: string, langCode: string): string {
    return String(record.texts[nearestLanguage(record, langCode, this.primaryLanguage) ?? '']?.[field] ?? '');
  }
}
