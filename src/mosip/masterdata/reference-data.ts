import { unique } from '../../platform/index.js';
import { isSameLanguage } from '../protocol/index.js';
import { centre } from './kinds/centres.js';
import { language, title } from './kinds/lists.js';
import { location } from './kinds/places.js';
import { template } from './kinds/templates.js';
import { activeOnly, inKeyOrder, type MasterRecord, nearestLanguage } from './model/record.js';
import type { Store } from './store/store.js';

/**
 * The read-only interface that master data offers to other modules. If a record lacks the requested language, its text
 * comes from a language that it has.
 */
export class ReferenceData {
  constructor(private readonly store: Store) {}

  get primaryLanguage(): string {
    return this.store.languages[0];
  }

  async languages(): Promise<string[]> {
    const declared = await this.store.read((records) => records.all(language));
    return unique([...this.store.languages, ...activeOnly(declared).map(({ key }) => key)]);
  }

  /** Returns a function that lists the active titles in a language. */
  async titles(): Promise<(langCode: string) => string[]> {
    const titles = activeOnly(await this.store.read((records) => records.all(title)));
    return (langCode) => titles.flatMap(({ texts }) => texts[langCode]?.titleName?.toString() ?? []);
  }

  async template(typeCode: string, langCode: string): Promise<string | undefined> {
    const found = await this.store.read((records) =>
      records.findBy(template, 'templateTypeCode', [typeCode]),
    );
    const active = inKeyOrder(activeOnly(found));
    const best = active.find(({ texts }) => texts[langCode]) ?? active[0];
    return best && this.#text(best, 'fileText', langCode);
  }

  /** Maps the id of each given centre that exists, active or not, to a function that returns its name in a language. */
  async centres(ids: readonly string[]): Promise<Map<string, (langCode: string) => string>> {
    const found = ids.length > 0 ? await this.store.read((records) => records.findBy(centre, 'id', ids)) : [];
    return new Map(found.map((record) => [record.key, (langCode) => this.#text(record, 'name', langCode)]));
  }

  async activeCentres(langCode: string): Promise<{ code: string; name: string }[]> {
    const all = inKeyOrder(activeOnly(await this.store.read((records) => records.all(centre))));
    return all.map((record) => ({ code: record.key, name: this.#text(record, 'name', langCode) }));
  }

  /** Every place in the order of its code, active or not, and the place of each centre. */
  geography(langCode: string) {
    return this.store.read(async (records) => ({
      places: inKeyOrder(await records.all(location)).map((record) => ({
        code: record.key,
        name: this.#text(record, 'name', langCode),
        parent: record.values.parentLocCode?.toString() ?? null,
        level: Number(record.values.hierarchyLevel),
      })),
      placeOfCentre: new Map(
        (await records.all(centre)).map(({ key, values }) => [key, String(values.locationCode)]),
      ),
    }));
  }

  #text(record: MasterRecord, field: string, langCode: string): string {
    const { texts } = record;
    const same = texts[langCode]
      ? langCode
      : Object.keys(texts).find((code) => isSameLanguage(code, langCode));
    return String(
      texts[same ?? nearestLanguage(record, langCode, this.primaryLanguage) ?? '']?.[field] ?? '',
    );
  }
}
