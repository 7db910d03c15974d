import Type, { type Static } from 'typebox';
import { closed, component } from './fields.ts';

export const Warning = closed({ code: Type.String(), message: Type.String() }, component('Warning'));
export type Warning = Static<typeof Warning>;
