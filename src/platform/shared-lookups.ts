/**
 * Runs one lookup at a time for each key. Callers share the next lookup, and never the one that is running, because
 * that one may have read its value before they asked, such as a credential that has since been revoked.
 */
export class SharedLookups<Value> {
  readonly #latest = new Map<string, { result: Promise<Value>; hasStarted: boolean }>();

  get(key: string, lookUp: () => Promise<Value>): Promise<Value> {
    const previous = this.#latest.get(key);
    if (previous && !previous.hasStarted) return previous.result;
    const start = async (): Promise<Value> => {
      next.hasStarted = true;
      try {
        return await lookUp();
      } finally {
        if (this.#latest.get(key) === next) this.#latest.delete(key);
      }
    };
    const next = { result: Promise.resolve(previous?.result).then(start, start), hasStarted: false };
    this.#latest.set(key, next);
    return next.result;
  }
}
