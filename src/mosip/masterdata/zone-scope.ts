import type { Caller } from '../../platform/index.js';
import { centre } from './kinds/centres.js';
import { zone } from './kinds/places.js';
import { user } from './kinds/users.js';
import type { Kind } from './model/declaration.js';
import { masterDataError, nounAndKey } from './model/errors.js';
import { linkOf } from './model/kind.js';
import type { MasterRecord, Value } from './model/record.js';
import { WRITE } from './permissions.js';
import type { Records } from './store/records.js';
import type { Filter } from './store/repository.js';

/**
 * The zones in which a caller may act. A global administrator acts in all of them. Anyone else acts in the zone that
 * their sealed user record names, and in its descendants.
 */
export class ZoneScope {
  #zones: Promise<Value[]> | undefined;
  #centres: Promise<Value[]> | undefined;

  constructor(
    private readonly caller: Pick<Caller, 'name' | 'permissions'>,
    private readonly records: Records,
  ) {}

  /** Returns the codes of the caller's zones, or undefined for a caller who may act in every zone. */
  async zones(): Promise<Value[] | undefined> {
    return this.caller.permissions.includes(WRITE) ? undefined : (this.#zones ??= this.#findZones());
  }

  async filtersFor(kind: Kind): Promise<Filter[]> {
    const { zonedBy: field } = kind;
    const zones = field && (await this.zones());
    if (!zones) return [];
    if (linkOf(kind, field)?.to === zone) return [{ field, operator: 'in', values: zones }];
    this.#centres ??= this.records.findBy(centre, 'zoneCode', zones).then((all) => all.map(({ key }) => key));
    return [{ field, operator: 'in', values: await this.#centres }];
  }

  async filter<Item extends Pick<MasterRecord, 'values'>>(kind: Kind, records: Item[]): Promise<Item[]> {
    const [filter] = await this.filtersFor(kind);
    const allowed = new Set(filter?.values);
    return filter ? records.filter(({ values }) => allowed.has(values[filter.field] ?? null)) : records;
  }

  async assertContains(kind: Kind, record: Pick<MasterRecord, 'key' | 'values'>): Promise<void> {
    if ((await this.filter(kind, [record])).length === 0)
      throw masterDataError(
        kind.codes.outsideZone,
        `The ${nounAndKey(kind, record.key)} is outside your zone and the zones below it.`,
      );
  }

  async #findZones(): Promise<Value[]> {
    const own = await this.records.find(user, this.caller.name);
    const zoneCode = own?.isActive && own.values.zoneCode;
    if (zoneCode) return (await this.records.withDescendants(zone, [zoneCode], '')).map(({ key }) => key);
    throw masterDataError(
      '339',
      'You have no zone. Ask a global administrator to assign one with POST /v1/masterdata/zoneuser.',
    );
  }
}
