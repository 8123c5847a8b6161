import type { Caller } from '../../platform/index.js';
import { centre } from './kinds/centres.js';
import { zone } from './kinds/places.js';
import { user } from './kinds/users.js';
import type { Kind } from './model/declaration.js';
import { named, refusal } from './model/errors.js';
import { linkOf } from './model/kind.js';
import type { MasterRecord, Value } from './model/record.js';
import { WRITE } from './permissions.js';
import type { Records } from './store/records.js';
import type { Filter } from './store/repository.js';

/** The zones in which a caller acts: all of them, or the one in their sealed user record and those below it. */
export class Reach {
  #zones: Promise<Value[]> | undefined;
  #centres: Promise<Value[]> | undefined;

  constructor(
    private readonly caller: Pick<Caller, 'name' | 'permissions'>,
    private readonly records: Records,
  ) {}

  /** Undefined for a caller who acts everywhere. */
  async zones(): Promise<Value[] | undefined> {
    return this.caller.permissions.includes(WRITE) ? undefined : (this.#zones ??= this.#findZones());
  }

  async filtersFor(kind: Kind): Promise<Filter[]> {
    const { zonedBy: field } = kind;
    const zones = field && (await this.zones());
    if (!zones) return [];
    if (linkOf(kind, field)?.to === zone) return [{ field, test: 'in', values: zones }];
    this.#centres ??= this.records.having(centre, 'zoneCode', zones).then((all) => all.map(({ key }) => key));
    return [{ field, test: 'in', values: await this.#centres }];
  }

  async keep<Item extends Pick<MasterRecord, 'values'>>(kind: Kind, records: Item[]): Promise<Item[]> {
    const [filter] = await this.filtersFor(kind);
    const allowed = new Set(filter?.values);
    return filter ? records.filter(({ values }) => allowed.has(values[filter.field] ?? null)) : records;
  }

  async require(kind: Kind, record: Pick<MasterRecord, 'key' | 'values'>): Promise<void> {
    if ((await this.keep(kind, [record])).length === 0)
      throw refusal(
        kind.codes.outsideZone,
        `The ${named(kind, record.key)} is not in your zone, or below it.`,
      );
  }

  async #findZones(): Promise<Value[]> {
    const own = await this.records.find(user, this.caller.name);
    const zoneCode = own?.isActive && own.values.zoneCode;
    if (zoneCode) return (await this.records.below(zone, [zoneCode], '')).map(({ key }) => key);
    throw refusal(
      '339',
      'You have no zone. A global administrator gives you one with POST /v1/masterdata/zoneuser.',
    );
  }
}
