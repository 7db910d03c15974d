import { createContext } from 'preact';
import { useContext, useState } from 'preact/hooks';

/** What the user has picked, typed or unfolded in a view whose parts come and go. */
export const Remembered = createContext<Map<string, unknown> | undefined>(undefined);

/** State that outlives its component, if it has a name and a view that remembers. */
export function useRemembered<T>(name: string | undefined, initial: T): [T, (value: T) => void] {
  const memory = useContext(Remembered);
  const [value, setValue] = useState(name !== undefined && memory?.has(name) ? (memory.get(name) as T) : initial);
  const remember = (next: T): void => {
    if (name !== undefined) memory?.set(name, next);
    setValue(next);
  };
  return [value, remember];
}
