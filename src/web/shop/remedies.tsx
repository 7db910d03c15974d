import type { VNode } from 'preact';
import type { Setting } from '../../contract/message.ts';
import type { QuestionCode } from '../../contract/question-codes.ts';
import { QUESTION_KINDS } from '../../contract/question-codes.ts';
import { isQuestion } from '../../kept/assumptions.ts';
import { shortDate } from '../../kept/dates.ts';
import type { Settings } from '../../kept/settings.ts';
import { type ChangeShop, withSettings } from '../../kept/shop.ts';
import { titleAt } from '../form/schema.ts';
import type { Coded, Vocabulary } from '../messages.ts';

/* A message names the settings that would settle it. Here each becomes a button in a buyer's words. */

const LABELS: Readonly<Record<string, string>> = {
  'dates=day-first': '03/04 is 3 April',
  'dates=month-first': '03/04 is March 4',
  'decimal=point': '1.5 is one and a half',
  'decimal=comma': '1,5 is one and a half',
  'percent=fraction': '0.17 is 17%',
  'percent=points': '17 is 17%',
  'period=day': 'A row is one day',
  'period=week': 'A row is a week',
  'period=month': 'A row is a month',
  'forecastPeriod=day': 'A row is one day',
  'forecastPeriod=week': 'A row is a week',
  'forecastPeriod=month': 'A row is a month',
  'overlap=add': 'They are of two tills: add them',
  'overlap=later': 'The later file is right',
  'location=all': 'Add the stores up',
  'location=each': 'Order for each store',
};

interface Remedy {
  readonly label: string;
  applied(settings: Settings): Partial<Settings>;
}

function columnRemedy(key: string, column: string, schema: Vocabulary): Remedy {
  const [path = '', ...words] = key.split(' ');
  const [first = '', ...rest] = path.split('.');
  const [table, field] = schema.tables?.[first] && rest.length > 0 ? [first, rest.join('.')] : ['items', path];
  const [title, unit] = [titleAt(schema, field).toLowerCase(), words.join(' ')];
  return {
    label: column ? `Use "${column}" as the ${title}${unit && ` ${unit}`}` : `Read no column as the ${title}`,
    applied: ({ columns }) => ({ columns: { ...columns, [table]: { ...columns[table], [field]: { column, unit } } } }),
  };
}

const LEAD_TIMES = { 'They come the next day': 1, 'In 2 days': 2, 'In 3 days': 3, 'In a week': 7 };

function assumingRemedies(code: QuestionCode): Remedy[] {
  const leadTimes = Object.entries(code === 'same-day-delivery' ? LEAD_TIMES : {}).map(
    ([label, days]): Remedy => ({
      label,
      applied: ({ defaults }) => ({ defaults: { ...defaults, leadTimeDays: String(days) } }),
    }),
  );
  const label = `Assume that ${QUESTION_KINDS[code].assumes}`;
  return [...leadTimes, { label, applied: ({ assumed = [] }) => ({ assumed: [...new Set([...assumed, code])] }) }];
}

function remedyFor({ name, value }: Setting, schema: Vocabulary): Remedy[] {
  if (value === undefined) return [];
  const key = /^columns\[(.+)\]$/.exec(name)?.[1];
  if (key) return [columnRemedy(key, value, schema)];
  if (name === 'assume' && isQuestion(value)) return assumingRemedies(value);
  if (name === 'closedDates')
    return [
      {
        label: `We are closed on ${shortDate(value)}`,
        applied: ({ closedDates }) => ({ closedDates: closedDates ? `${closedDates}, ${value}` : value }),
      },
    ];
  const label = LABELS[`${name}=${value}`] ?? (name === 'location' && `Order only for ${value}`);
  const own = label ? [{ label, applied: () => ({ [name]: value }) }] : [];
  const ofStores = { label: 'They are of different stores', applied: () => ({ location: 'each' }) };
  return name === 'overlap' && value === 'add' ? [...own, ofStores] : own;
}

/** Messages that name no setting, and would otherwise come again on each morning. */
const BY_CODE: Readonly<Record<string, readonly Remedy[]>> = {
  'holding-assumed': [{ label: '20% is right', applied: () => ({ isHoldingAgreed: true }) }],
};

export const remediesWith =
  (change: ChangeShop, schema: Vocabulary) =>
  ({ code = '', wayOut = [] }: Coded): VNode | undefined => {
    const buttons = [...wayOut.flatMap((setting) => remedyFor(setting, schema)), ...(BY_CODE[code] ?? [])].map(
      ({ label, applied }) => (
        <button type="button" key={label} onClick={() => change((shop) => withSettings(shop, applied(shop.settings)))}>
          {label}
        </button>
      ),
    );
    return buttons.length > 0 ? <span class="actions remedies">{buttons}</span> : undefined;
  };
