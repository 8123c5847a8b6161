/** Where a log stands. Revisions can be compared only within an epoch, which a new or restored log changes. */
export interface Head {
  epoch: string;
  revision: number;
  /**
   * Counts the direct edits that were undone before Cadre could log them. A read may have seen one, so a change of
   * this count invalidates caches. It is stored as `Log.flickers`.
   */
  unloggedEdits: number;
}

export function headOf({ epoch, revision, unloggedEdits }: Head): Head {
  return { epoch, revision, unloggedEdits };
}

export function isSameHead(one: Head, other: Head): boolean {
  return (
    one.epoch === other.epoch && one.revision === other.revision && one.unloggedEdits === other.unloggedEdits
  );
}
