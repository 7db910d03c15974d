import type { Weekday } from '../contract/weekdays.ts';
import { weekdayAt } from '../contract/weekdays.ts';

/** Each day's names, Monday first, in English, German, French, Spanish, Italian and Dutch. */
const NAMES = [
  'monday montag lundi lunes lunedi maandag',
  'tuesday dienstag mardi martes martedi dinsdag',
  'wednesday mittwoch mercredi miercoles mercoledi woensdag',
  'thursday donnerstag jeudi jueves giovedi donderdag',
  'friday freitag vendredi viernes venerdi vrijdag',
  'saturday samstag sonnabend samedi sabado sabato zaterdag',
  'sunday sonntag dimanche domingo domenica zondag',
].map((names) => names.split(' '));

/** Two letters fit several languages, so the others in the cell decide: "Ma, Do" is Dutch and "Lu, Do" is not. */
const SHORT = [
  'mo tu we th fr sa su',
  'mo di mi do fr sa so',
  'ma di wo do vr za zo',
  'lu ma me je ve sa di',
  'lu ma mi ju vi sa do',
].map((names) => names.split(' '));

const RANGE = /\s*(?:[-–—]|\.\.|\b(?:to|thru|through|bis|a|au|al|tot|t\/m)\b)\s*/;
const BETWEEN = /[\s,;/|&+]+/;
const JOINING = new Set(['', 'and', 'und', 'et', 'y', 'e', 'en']);
const SETS: Readonly<Record<string, string>> = {
  daily: 'mon-sun',
  all: 'mon-sun',
  any: 'mon-sun',
  'every day': 'mon-sun',
  taglich: 'mon-sun',
  weekdays: 'mon-fri',
  workdays: 'mon-fri',
  weekend: 'sat-sun',
  weekends: 'sat-sun',
};

function dayNamed(word: string, short: readonly string[]): number {
  if (word.length < 3) return short.indexOf(word);
  return NAMES.findIndex(
    (names) =>
      names.some((name) => name.startsWith(word) || `${name}s` === word) ||
      (word === 'weds' && names[0] === 'wednesday'),
  );
}

function daysIn(parts: readonly string[], short: readonly string[]): string | undefined {
  const days = new Set<number>();
  for (const part of parts) {
    const [first = -1, last = first, extra] = part.split('~').map((word) => dayNamed(word, short));
    if (first < 0 || last < 0 || extra !== undefined) return undefined;
    for (let ahead = 0; ahead <= (last - first + 7) % 7; ahead++) days.add((first + ahead) % 7);
  }
  return [...days].sort().join('');
}

/** The days in a cell such as `Mon, Thu` or `Mon-Fri`. Nothing unless they have one reading. */
export function weekdaysIn(text: string): Weekday[] | undefined {
  const plain = text.slice(0, 200).normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().trim();
  const spelt = Object.hasOwn(SETS, plain) ? (SETS[plain] as string) : plain;
  const parts = spelt
    .split(RANGE)
    .join('~')
    .replaceAll('.', '')
    .split(BETWEEN)
    .filter((part) => !JOINING.has(part));
  const [only, other] = new Set(SHORT.flatMap((short) => daysIn(parts, short) || []));
  return only && !other ? [...only].map((day) => weekdayAt(Number(day))) : undefined;
}
