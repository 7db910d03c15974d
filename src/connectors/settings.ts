import { type Static, Type } from 'typebox';
import { isBag } from '../contract/bag.ts';
import { refusal } from '../contract/errors.ts';
import { choiceOf, closed } from '../contract/fields.ts';
import { checkFor } from '../contract/validation.ts';
import { OrderRequest } from '../purchasing/schema.ts';
import type { Connector, Login } from './connector.ts';
import type { ShopSettings } from './overlay.ts';
import { CONNECTORS } from './registry.ts';

/* The `sync` of a settings file. */

const { Optional } = Type;
/** Far beyond a page of rows or a draft of some hundred lines, and soon enough for a night job. */
const TIMEOUT_SECONDS = 30;

const name = Type.String({ minLength: 1 });
const { items, suppliers, locations, events, recipes } = OrderRequest.properties;

export const Sync = closed({
  connector: Optional(choiceOf(Object.keys(CONNECTORS))),
  url: name,
  database: name,
  user: name,
  warehouses: Optional(Type.Array(name, { minItems: 1 })),
  timeoutSeconds: Optional(Type.Number({ exclusiveMinimum: 0, maximum: 3600 })),
  items: Optional(items),
  suppliers,
  locations,
  events,
  recipes,
});
const checkSync = checkFor<{ sync: Static<typeof Sync> }>(closed({ sync: Sync }));

const wrong = (message: string): Error => refusal('invalid-request', message);

/** No message quotes the address before it is known to hold no secret. */
export function syncSettingsIn(
  sync: unknown,
  { LOTWISE_ERP_PASSWORD: password }: NodeJS.ProcessEnv,
): { connector: Connector; login: Login; shop: ShopSettings } {
  const instead = 'Put the password in the environment, as LOTWISE_ERP_PASSWORD.';
  if (!isBag(sync)) throw wrong('sync needs --settings, with a file that has {"sync": {"url", "database", "user"}}.');
  if (Object.keys(sync).some((key) => /^pass/i.test(key))) throw wrong(`A settings file takes no password. ${instead}`);
  if (/[@?#]/.test(String(sync.url))) throw wrong(`sync.url takes no user, password or query. ${instead}`);
  if (!/^https?:\/\//i.test(String(sync.url)) || !URL.canParse(String(sync.url)))
    throw wrong('sync.url must be an address such as https://erp.example.com.');
  const {
    connector = 'tryton',
    url,
    database,
    user,
    warehouses,
    timeoutSeconds = TIMEOUT_SECONDS,
    ...shop
  } = checkSync({ sync }).sync;
  if (!password) throw wrong(`There is no password. ${instead}`);
  return {
    connector: CONNECTORS[connector] as Connector,
    login: { url, database, user, password, warehouses, timeoutSeconds },
    shop,
  };
}
