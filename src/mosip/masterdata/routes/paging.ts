import { type TSchema, Type } from '@sinclair/typebox';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from '../../protocol/index.js';
import { COUNT } from './schemas.js';

/** Neo4j can slice a list only at indexes that fit in 32 bits. */
const MAX_OFFSET = 2 ** 31 - 1 - MAX_PAGE_SIZE;

export const pageSchema = <Item extends TSchema>(item: Item) =>
  Type.Object({ pageNo: COUNT, totalPages: COUNT, totalItems: COUNT, data: Type.Array(item) });

export const rangeSchema = <Item extends TSchema>(item: Item) =>
  Type.Object({ fromRecord: COUNT, toRecord: COUNT, totalRecord: COUNT, data: Type.Array(item) });

/** One page of a list. It can be returned in either of MOSIP's formats: by page number, or by range of records. */
export class Page {
  readonly from: number;
  readonly to: number;

  constructor(
    private readonly number = 0,
    private readonly size = DEFAULT_PAGE_SIZE,
  ) {
    this.from = Math.min(number * size, MAX_OFFSET);
    this.to = this.from + size;
  }

  numbered<Item>(data: Item[], total: number) {
    return { pageNo: this.number, totalPages: Math.ceil(total / this.size), totalItems: total, data };
  }

  ranged<Item>(data: Item[], total: number) {
    const isEmpty = data.length === 0;
    return {
      fromRecord: isEmpty ? 0 : this.from + 1,
      toRecord: isEmpty ? 0 : this.from + data.length,
      totalRecord: total,
      data,
    };
  }

  slice<Item>(all: Item[]) {
    return this.numbered(all.slice(this.from, this.to), all.length);
  }
}
