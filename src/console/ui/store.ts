import { useSyncExternalStore } from 'react';

/** Creates a value that lives outside React and that components can subscribe to. */
export function createStore<Value>(initial: Value, onChange?: (value: Value) => void) {
  let value = initial;
  const listeners = new Set<() => void>();
  const get = () => value;
  const subscribe = (listener: () => void) => {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  };
  return {
    get,
    subscribe,
    useValue: () => useSyncExternalStore(subscribe, get),
    set(next: Value) {
      value = next;
      onChange?.(next);
      for (const listener of listeners) listener();
    },
  };
}
