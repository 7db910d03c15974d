import type { Readings } from '../../ingest/read.ts';
import type { Settings } from '../../kept/settings.ts';
import { someOf } from '../format.ts';

/** A column or a default gives the field. */
export const isGiven = (path: string, readings: Readings, { defaults }: Settings): boolean =>
  (defaults[path] ?? '') !== '' ||
  Object.values(readings).some(({ columns }) => columns.some(({ field }) => field === path));

/** A right file may have no shelf life, so the service is silent about it. */
export function gapsIn(readings: Readings, settings: Settings): { message: string }[] {
  const message = 'No column gives a shelf life, so nothing is taken to expire. The settings above can change that.';
  return isGiven('shelfLifeDays', readings, settings) ? [] : [{ message }];
}

export function unusedIn(readings: Readings): string | undefined {
  const unused = [...new Set(Object.values(readings).flatMap(({ ignored }) => ignored))];
  return unused.length > 0
    ? `Columns not used: ${someOf(
        unused.map((header) => `"${header}"`),
        12,
      )}.`
    : undefined;
}
