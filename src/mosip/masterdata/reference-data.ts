import { runForRows, statement, unique } from '../../platform/index.js';
import { isSameLanguage } from '../protocol/index.js';
import { centre } from './kinds/centres.js';
import { language, title } from './kinds/lists.js';
import { location } from './kinds/places.js';
import { template } from './kinds/templates.js';
import { activeOnly, inKeyOrder, type MasterRecord, nearestLanguage, uidOf } from './model/record.js';
import type { Store } from './store/store.js';

const CENTRE_PLACES = statement<{ id: string; places: string[] }>('mosip/masterdata/centre-places');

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
    const best = active.find((record) => sameLanguageIn(record, langCode)) ?? active[0];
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

  /**
   * A place and its children, active or not, in the order of their codes. Without a code, the children are the top
   * places. Returns undefined if there is no such place.
   */
  placeWithChildren(code: string | undefined, langCode: string) {
    const named = (record: MasterRecord) => ({
      code: record.key,
      name: this.#text(record, 'name', langCode),
    });
    return this.store.read(async (records) => {
      const place = code === undefined ? null : await records.find(location, code);
      if (place === undefined) return undefined;
      const children = inKeyOrder(await records.findBy(location, 'parentLocCode', [place?.key ?? null]));
      return {
        place: place && { ...named(place), parent: place.values.parentLocCode?.toString() ?? null },
        children: (await records.withChildCounts(children)).map(({ record, childCount }) => ({
          ...named(record),
          hasChildren: childCount > 0,
        })),
      };
    });
  }

  /** Maps the id of each given centre that exists to the codes of the places that it lies in, from the top down. */
  async placesOfCentres(ids: readonly string[]): Promise<Map<string, string[]>> {
    const uids = ids.map((id) => uidOf(centre, id));
    const found = await this.store.read(({ run }) => runForRows(run, CENTRE_PLACES, uids));
    return new Map(found.map(({ id, places }) => [id, places]));
  }

  #text(record: MasterRecord, field: string, langCode: string): string {
    const shown = sameLanguageIn(record, langCode) ?? nearestLanguage(record, langCode, this.primaryLanguage);
    return String(record.texts[shown ?? '']?.[field] ?? '');
  }
}

/** Other modules may ask for `hi` where master data has `hin`. */
function sameLanguageIn({ texts }: MasterRecord, langCode: string): string | undefined {
  return texts[langCode] ? langCode : Object.keys(texts).find((code) => isSameLanguage(code, langCode));
}
