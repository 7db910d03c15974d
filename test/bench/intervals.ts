import { heldSavings, MADE_UP_SHOPS } from '../support/savings.ts';
import { dist, report } from './timing.ts';

/* How often a replay's 90% interval holds the long-run saving. */

const { replayOrders } = await dist('index.js');
const HISTORIES = 40;

for (const shop of MADE_UP_SHOPS)
  report(JSON.stringify(shop), `${heldSavings(replayOrders, shop, HISTORIES).filter(Boolean).length} of ${HISTORIES}`);
