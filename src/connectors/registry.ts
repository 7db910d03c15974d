import type { Connector } from './connector.ts';
import { read } from './tryton/read.ts';
import { write } from './tryton/write.ts';

export const CONNECTORS: Readonly<Record<string, Connector>> = { tryton: { read, write } };
