import type { Warning } from '../../contract/warnings.ts';
import { warning } from '../../contract/warnings.ts';
import { quoted } from '../../contract/wording.ts';
import type { Cell } from '../cell.ts';
import { textOf } from '../cell.ts';
import { readUnit } from '../units/units.ts';
import { keyOf, wordsOf } from '../words.ts';
import { claimOf, LONGEST_HEADER } from './claims.ts';
import type { Heading, Mapped } from './column.ts';
import { choosing, leavingOut } from './column.ts';
import { guessOf } from './guesses.ts';
import type { Mapping } from './mapping.ts';
import { isExactly, senseOf } from './phrases.ts';
import { translated } from './translate.ts';

/* Columns that hold the unit of another one, row by row. */

const UNIT_WORDS = ['unit', 'units', 'uom'];

/** The column of times that a header such as "Lead Time Unit" or "Einheit Haltbarkeit" gives the unit of. */
function timedBy({ header, index, samples }: Heading, { columns, fields }: Mapping): Mapped | undefined {
  const times = columns.filter(({ field, unitIndex }) => field.dimension.kind === 'time' && unitIndex === undefined);
  const { name } = senseOf(header);
  const rest = name.filter((word) => !UNIT_WORDS.includes(word));
  if (rest.length === name.length) return undefined;
  const [, spelt] = /^(.+?)[\s_]*(?:units?|uom|unit of measure)$/i.exec(header.slice(0, LONGEST_HEADER)) ?? [];
  const named = (spelt && claimOf(spelt, fields)) || guessOf(rest.join(' '), fields);
  if (named) return times.find(({ field }) => field === named.field);
  // A bare "Unit" belongs to the column before it, if it holds periods.
  const holdsPeriods =
    samples.length > 0 && samples.every((cell) => readUnit(wordsOf(textOf(cell)), rest.length > 0).unit.period);
  return holdsPeriods && rest.every((word) => word === 'time')
    ? times.find((column) => column.index === index - 1)
    : undefined;
}

export function attachUnitColumns(mapping: Mapping): void {
  for (const heading of mapping.unused()) {
    const key = keyOf(heading.header);
    const isKnown = ({ field: { known } }: Mapped): boolean =>
      known.perColumn?.includes(key) || Object.hasOwn(known.unitColumns ?? {}, key);
    const owner = mapping.columns.find(isKnown) ?? timedBy(heading, mapping);
    if (owner) owner.unitIndex = heading.index;
  }
}

/** Whether a cell that names a unit names the plain one: 1, "each", "pcs". */
function isPlainUnit(cell: Cell): boolean {
  const text = textOf(cell).trim();
  const { unit, unknown } = readUnit(translated(text));
  return (
    /^[01](?:[.,]0*)?$/.test(text) || (unknown.length === 0 && unit.measure === 'unit' && unit.scale === undefined)
  );
}

function weighs(cell: Cell): boolean {
  return ['g', 'ml', 'oz'].includes(readUnit(wordsOf(textOf(cell))).unit.measure ?? '');
}

/** Warns of each column that may give another's unit and was not applied, where its cells would change the reading. */
export function unitColumnWarnings(mapping: Mapping): Warning[] {
  return mapping.unused().flatMap((heading) => {
    const { header, samples, index } = heading;
    const sense = senseOf(header);
    const owner = mapping.columns.find(
      ({ field, unitIndex }) =>
        unitIndex === undefined && field.known.unitDoubts?.some((words) => isExactly(words, sense)),
    );
    if (!owner || mapping.explained.has(index)) return [];
    const odd = samples.find(owner.field.known.isPackSize ? weighs : (cell) => !isPlainUnit(cell));
    if (odd !== undefined || !owner.field.known.isPackSize) mapping.explain(index);
    if (odd === undefined || owner.isChosen) return [];
    const { path, dimension } = owner.field;
    const wayOut =
      dimension.kind === 'money'
        ? `convert it, or name it in the setting, as in columns[${path} per 100]=${owner.header}`
        : `add ${leavingOut(owner.field)}`;
    const message = `The column ${quoted(header)} says ${quoted(textOf(odd))}, but ${quoted(owner.header)} was read in single units. If that is its unit, ${wayOut}; if not, add ${choosing(owner.field, owner)}.`;
    return [warning('column-doubtful', message)];
  });
}
