import type { Bag } from '../../contract/bag.ts';
import { type FieldError, invalidRequest, LotwiseError, pointerToKey } from '../../contract/errors.ts';
import { nearestName } from '../../contract/field-errors.ts';
import { placed } from '../../contract/message.ts';
import { checkFor } from '../../contract/validation.ts';
import { listed, quoted } from '../../contract/wording.ts';
import { closeGaps, put } from '../bag.ts';
import { CellReader, Complaint } from '../cell-reader.ts';
import { markShownBy, splitNumber } from '../numbers.ts';
import type { TableQuery } from '../schema.ts';
import { factorBetween } from '../units/units.ts';
import { type Claim, claimOf } from './claims.ts';
import type { Field, Fields } from './fields.ts';

/** One `columns[…]` or `defaults[…]`. Its key is read like a header, so `weeklyDemand` names a field and a unit. */
export interface FieldSetting extends Claim {
  readonly name: string;
  readonly pointer: string;
  readonly text: string;
}

const MOST_FIELDS_LISTED = 20;

export function settingsOf(query: TableQuery, group: 'columns' | 'defaults', fields: Fields): FieldSetting[] {
  const settings: FieldSetting[] = [];
  const errors: FieldError[] = [];
  for (const [key, text] of Object.entries(query[group] ?? {})) {
    const claim = claimOf(key, fields);
    const name = `${group}[${fields.prefix}${key.slice(0, 60)}]`;
    const pointer = pointerToKey(`/${group}`, fields.prefix + key);
    const twin = settings.find(({ field }) => field === claim?.field);
    if (!claim || claim.isDoubtful || (group === 'defaults' && claim.field.kind === 'id')) {
      const nearest = nearestName(key, [...fields.byPath.keys()]);
      const listing =
        fields.byPath.size <= MOST_FIELDS_LISTED
          ? `Choose from ${listed([...fields.byPath.keys()], 'and')}.`
          : 'GET /models/{id} lists the fields.';
      const wayOut = nearest ? `Did you mean ${group}[${fields.prefix}${nearest}]?` : listing;
      errors.push({ pointer, message: `${name} names no field. ${wayOut}` });
    } else if (twin)
      errors.push({ pointer, message: `${twin.name} and ${name} both set ${claim.field.path}. Keep one.` });
    else settings.push({ ...claim, name, pointer, text });
  }
  if (errors.length > 0) throw invalidRequest(errors);
  return settings;
}

/** The part of an item that the query's `defaults[…]` give. */
export function defaultsOf(query: TableQuery, fields: Fields): Bag {
  const item: Bag = {};
  const errors: FieldError[] = [];
  for (const setting of settingsOf(query, 'defaults', fields)) {
    if (setting.text.trim() === '') continue;
    const value = defaultValue(setting, query.decimal);
    const isTaken = !(value instanceof Complaint) && !put(item, setting.field.keys, value);
    const complaint = isTaken ? new Complaint('another default already gives this. Keep one.') : value;
    if (complaint instanceof Complaint)
      errors.push({
        pointer: setting.pointer,
        ...placed(complaint.said, `${setting.name}: `, { field: setting.field.path }),
      });
  }
  if (errors.length > 0) throw invalidRequest(errors);
  closeGaps(item);
  return item;
}

/** A query has no file to show its decimal mark. Either mark is taken where it can be nothing else. */
function defaultValue({ field, unit, text }: FieldSetting, decimal: TableQuery['decimal']): unknown {
  const digits = splitNumber(text)?.digits ?? '';
  const shown = markShownBy(digits);
  if (field.kind === 'number' && shown === 'either' && (digits.includes(',') || decimal === 'comma')) {
    return new Complaint(
      `${quoted(text)} has two readings. Write it without a thousands separator, or with one more decimal.`,
    );
  }
  const percent = unit.isPercent && !field.dimension.isPercent ? 0.01 : 1;
  const scale = { unit, factor: (factorBetween(unit, field.dimension) ?? 1) * percent };
  const value = new CellReader({ decimal: shown === 'comma' ? shown : 'point', isMixed: false }).read(
    text,
    field,
    scale,
  );
  return value instanceof Complaint ? value : (rangeComplaint(field, value) ?? value);
}

const checks = new Map<Field, (data: unknown) => unknown>();

/** One message now, in place of the same one on every row. */
function rangeComplaint(field: Field, value: unknown): Complaint | undefined {
  const check = checks.get(field) ?? checkFor({ type: 'object', properties: { [field.path]: field.schema } });
  checks.set(field, check);
  try {
    check({ [field.path]: value });
    return undefined;
  } catch (error) {
    if (error instanceof LotwiseError) return new Complaint(error.message);
    throw error;
  }
}
