import { refusal } from '../contract/errors.ts';
import type { SchemaNode } from '../contract/fields.ts';
import { describeTables } from '../export/shop-template.ts';
import { lastingIn } from '../kept/assumptions.ts';
import { savedShopIn, Unopenable } from '../kept/format.ts';
import { nextMorning } from '../kept/mornings.ts';
import { type KeptRequest, requestOf } from '../kept/request.ts';
import { type KeptShop, withSettings } from '../kept/shop.ts';
import { modelById } from '../models/registry.ts';

/* A shop that the page saved, in place of a settings file. */

export const { tables: TABLES } = describeTables();

/** As the page would have it on that morning. */
export function savedShopOn(today: string, file: object, path: string): KeptShop {
  try {
    const shop = savedShopIn(JSON.stringify(file));
    if (today > shop.morning) return nextMorning(shop, today, today, TABLES).shop;
    return withSettings(shop, { today, ...(today < shop.morning && { assumed: lastingIn(shop.settings) }) });
  } catch (error) {
    throw error instanceof Unopenable ? refusal('unreadable-file', `"${path}" ${error.message}.`) : error;
  }
}

export const requestOfSaved = (shop: KeptShop): KeptRequest =>
  requestOf(shop, TABLES, modelById('uncertain-demand').schemas.parameters as SchemaNode);

/** Without the detail, which only the page shows. */
export const settingsOfSaved = (shop: KeptShop): [name: string, text: string][] =>
  [...new URLSearchParams(requestOfSaved(shop).query)].filter(([name]) => name !== 'detail');
