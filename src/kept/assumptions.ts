import { QUESTION_KINDS, type QuestionCode } from '../contract/question-codes.ts';
import type { Settings } from './settings.ts';
import type { KeptShop } from './shop.ts';

/* What the buyer has told the service to assume. */

export const isQuestion = (code: string): code is QuestionCode => Object.hasOwn(QUESTION_KINDS, code);

/** A saved shop may have codes that are no longer asked. */
export const assumedIn = ({ assumed = [] }: Settings): QuestionCode[] => assumed.filter(isQuestion);

/** Those that hold tomorrow too. */
export const lastingIn = (settings: Settings): QuestionCode[] =>
  assumedIn(settings).filter((code) => QUESTION_KINDS[code].about === 'shop');

/** With what the buyer has said of the files themselves. */
export const assumeSettingOf = ({ settings, files }: KeptShop): string =>
  [
    ...assumedIn(settings),
    ...(files.some(({ addsOrders, setAside }) => addsOrders && !setAside.includes('openOrders'))
      ? ['orders-overlap']
      : []),
  ].join();
