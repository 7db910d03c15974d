import { useState } from 'preact/hooks';
import { type Progress, type Upload, useUpload } from '../remote.ts';
import { type Asked, ask } from '../shop/call.ts';

/** A view's own answer. Out of sight, it keeps the one that it has asked for, and starts no other. */
export function useViewAnswer<T>(asked: Asked | undefined, route: 'plan' | 'replay', isShown: boolean): Upload<T> {
  const [started, setStarted] = useState<string>();
  const load =
    asked && (isShown || started === asked.key)
      ? (signal: AbortSignal, onProgress: (progress: Progress) => void): Promise<T> => {
          setStarted(asked.key);
          return ask<T>(asked, route, signal, onProgress);
        }
      : undefined;
  const remote = useUpload(load, [asked?.api, asked?.key]);
  if (!load && started !== undefined) setStarted(undefined);
  return remote.isStale ? { ...remote, data: undefined } : remote;
}
