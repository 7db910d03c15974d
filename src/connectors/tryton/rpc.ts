import { isBag } from '../../contract/bag.ts';
import { dateOf, dayFrom } from '../../contract/dates.ts';
import { refusal } from '../../contract/errors.ts';
import { quoted } from '../../contract/wording.ts';
import { ErpError, type Login } from '../connector.ts';

/* Tryton's JSON-RPC, as in trytond/protocols/ of 6.0. */

/** Rows. Tryton reads so many moves in well under a second. */
const PAGE = 1000;
const SECONDS_PER_DAY = 86_400;
const LONGEST_MESSAGE = 400;

export interface Row {
  readonly id: number;
}

export interface Tryton {
  readonly company: number;
  /** A method of a model, such as `purchase.purchase.create`. */
  call<Result>(method: string, params: unknown[], context?: object): Promise<Result>;
  /** All rows, by id. A field such as `lot.number` gives an object in `lot`. */
  search<Found extends Row>(
    model: string,
    domain: unknown[],
    fields: string[],
    options?: { context?: object; page?: number },
  ): Promise<Found[]>;
}

/** Tryton has understood the call, and has rolled it back. */
export class Refused extends ErpError {}

export function date(text: string): object {
  const [year, month, day] = text.split('-').map(Number);
  return { __class__: 'date', year, month, day };
}

export const decimal = (value: number): object => ({ __class__: 'Decimal', decimal: String(value) });

/** Dates become text, decimals numbers, and a timedelta its whole days, which is what Tryton adds to a date. */
function decoded(_key: string, value: unknown): unknown {
  if (!isBag(value)) return value;
  if (value.__class__ === 'Decimal') return Number(value.decimal);
  if (value.__class__ === 'timedelta') return Math.floor(Number(value.seconds) / SECONDS_PER_DAY);
  if (value.__class__ === 'date') return dateOf(dayFrom(Number(value.year), Number(value.month), Number(value.day)));
  return Object.fromEntries(Object.entries(value).map(([key, one]) => [key.replace(/\.$/, ''), one]));
}

async function post<Result>(login: Login, method: string, params: unknown[], session?: string): Promise<Result> {
  const { url, database, user, password, timeoutSeconds } = login;
  const said = (what: string): string => `Tryton at ${url} ${what}`;
  const { status, text } = await fetch(`${url.replace(/\/+$/, '')}/${encodeURIComponent(database)}/`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(session && { authorization: `Session ${session}` }) },
    body: JSON.stringify({ id: 1, method, params }),
    redirect: 'manual',
    signal: AbortSignal.timeout(Math.ceil(timeoutSeconds * 1000)),
  })
    .then(async (response) => ({ status: response.status, text: await response.text() }))
    .catch(({ name, cause }: Error & { cause?: NodeJS.ErrnoException }) => {
      throw new ErpError(
        name === 'TimeoutError'
          ? said(`did not answer ${method} in ${timeoutSeconds} s. If it is only slow, raise sync.timeoutSeconds.`)
          : said(
              `cannot be reached (${cause?.code ?? cause?.message ?? name}). Check sync.url, and that it is running.`,
            ),
      );
    });

  const wrongSetting = (what: string): Error => refusal('invalid-request', said(what));
  if (!session && status === 401)
    throw wrongSetting(
      `refused the login of ${quoted(user)}. Check sync.user, and the password in LOTWISE_ERP_PASSWORD.`,
    );
  if (!session && status === 429)
    throw wrongSetting(`has locked ${quoted(user)} out after too many wrong passwords. Correct it, and try later.`);
  // The first is how PostgreSQL says it, and the second SQLite.
  if (!session && (status === 404 || text.includes("doesn't exist!")))
    throw wrongSetting(`has no database ${quoted(database)}. Check sync.database.`);
  if (status >= 300 && status < 400)
    throw wrongSetting('redirects, and a login is never sent on. Put the final address in sync.url.');
  if (status !== 200) throw new ErpError(said(`answered ${method} with HTTP ${status}.`));

  const reply = replyIn(text);
  if (reply && 'result' in reply) return reply.result as Result;
  if (!Array.isArray(reply?.error)) throw new ErpError(said(`did not answer ${method} in JSON-RPC. Check sync.url.`));
  // A user's error is [kind, [message, …]], and a fault [message, traceback]. Either may quote the request.
  const [first, second] = reply.error;
  const reason = [password, JSON.stringify(password).slice(1, -1), session ?? password]
    .reduce((left, secret) => left.replaceAll(secret, '***'), String(Array.isArray(second) ? second[0] : first))
    .slice(0, LONGEST_MESSAGE);
  throw new Refused(said(`refused ${method}: ${JSON.stringify(reason)}`));
}

function replyIn(text: string): { result?: unknown; error?: unknown } | undefined {
  try {
    const reply: unknown = JSON.parse(text, decoded);
    return isBag(reply) ? reply : undefined;
  } catch {
    return undefined;
  }
}

/** Does the work as that user, in the user's current company. */
export async function inTryton<Result>(login: Login, work: (tryton: Tryton) => Promise<Result>): Promise<Result> {
  const [user, key] = await post<[number, string]>(login, 'common.db.login', [
    login.user,
    { password: login.password },
  ]);
  // Tryton splits this at each colon, and goes by the id.
  const session = Buffer.from(`${encodeURIComponent(login.user)}:${user}:${key}`).toString('base64');
  const { company } = await post<{ company?: number }>(login, 'model.res.user.get_preferences', [true, {}], session);
  if (!company)
    throw refusal('invalid-request', `Tryton's user ${quoted(login.user)} has no current company. Give the user one.`);

  const call: Tryton['call'] = (method, params, context) =>
    post(login, `model.${method}`, [...params, { company, ...context }], session);
  const search: Tryton['search'] = async (model, domain, fields, { context, page = PAGE } = {}) => {
    const rows = [];
    // An offset would skip or repeat a row whenever somebody deletes or adds one meanwhile.
    for (let last = 0, isFull = true; isFull; ) {
      const params = [[['id', '>', last], ...domain], 0, page, [['id', 'ASC']], fields];
      const found = await call<never[]>(`${model}.search_read`, params, context);
      const { id = 0 } = (found.at(-1) as Row | undefined) ?? {};
      isFull = found.length >= page;
      if (isFull && id <= last) throw new ErpError(`Tryton at ${login.url} sent one page of ${model} twice.`);
      last = id;
      rows.push(found);
    }
    return rows.flat();
  };
  const result = await work({ company, call, search });
  // The work is done, and a session that is left ends by itself.
  await post(login, 'common.db.logout', [], session).catch(() => {});
  return result;
}
