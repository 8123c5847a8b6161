import { type TSchema, Type } from '@sinclair/typebox';
import { COUNT } from './schemas.js';

export const LARGEST_PAGE = 10_000;

const PAGE_SIZE = 10;
/** Neo4j cuts a list only at places that fit 32 bits. */
const FURTHEST_START = 2 ** 31 - 1 - LARGEST_PAGE;

export const PAGE_QUERY = {
  pageNumber: Type.Optional(Type.Integer({ minimum: 0, maximum: 2 ** 31, description: 'The first is 0.' })),
  pageSize: Type.Optional(
    Type.Integer({ minimum: 1, maximum: LARGEST_PAGE, description: `Unset: ${PAGE_SIZE}.` }),
  ),
};

export const pageSchema = <Item extends TSchema>(item: Item) =>
  Type.Object({ pageNo: COUNT, totalPages: COUNT, totalItems: COUNT, data: Type.Array(item) });

export const rangeSchema = <Item extends TSchema>(item: Item) =>
  Type.Object({ fromRecord: COUNT, toRecord: COUNT, totalRecord: COUNT, data: Type.Array(item) });

/** One page of a list, in both of the forms in which MOSIP tells of it. */
export class Page {
  readonly from: number;
  readonly to: number;

  constructor(
    private readonly number = 0,
    private readonly size = PAGE_SIZE,
  ) {
    this.from = Math.min(number * size, FURTHEST_START);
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

  cutFrom<Item>(all: Item[]) {
    return this.numbered(all.slice(this.from, this.to), all.length);
  }
}
