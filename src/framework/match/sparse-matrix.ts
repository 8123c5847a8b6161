/** A matrix that stores only its non-zero cells, row after row (compressed sparse rows). */
export class SparseMatrix {
  #columns = new Int32Array(1024);
  #values = new Float32Array(1024);
  readonly #starts = [0];

  get rowCount(): number {
    return this.#starts.length - 1;
  }

  get bytes(): number {
    return 8 * (this.#columns.length + this.#starts.length);
  }

  addRow(cells: ReadonlyMap<number, number>): void {
    let at = this.#starts.at(-1) ?? 0;
    if (at + cells.size > this.#columns.length) this.#grow(Math.ceil(1.5 * (at + cells.size)));
    for (const [column, value] of cells) {
      this.#columns[at] = column;
      this.#values[at++] = value;
    }
    this.#starts.push(at);
  }

  forEachIn(row: number, visit: (column: number, value: number) => void): void {
    const end = this.#starts[row + 1] ?? 0;
    for (let at = this.#starts[row] ?? 0; at < end; at += 1)
      visit(this.#columns[at] ?? 0, this.#values[at] ?? 0);
  }

  dot(row: number, vector: Float32Array): number {
    const columns = this.#columns;
    const values = this.#values;
    const end = this.#starts[row + 1] ?? 0;
    let sum = 0;
    for (let at = this.#starts[row] ?? 0; at < end; at += 1)
      sum += (vector[columns[at] ?? 0] ?? 0) * (values[at] ?? 0);
    return sum;
  }

  #grow(capacity: number): void {
    const columns = new Int32Array(capacity);
    const values = new Float32Array(capacity);
    columns.set(this.#columns);
    values.set(this.#values);
    this.#columns = columns;
    this.#values = values;
  }
}
