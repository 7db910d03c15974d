import { Type } from 'typebox';

export const text = Type.Optional(Type.String());
export const day = Type.String({ pattern: '^[12]\\d{3}-(0[1-9]|1[0-2])-(0[1-9]|[12]\\d|3[01])$' });
export const units = Type.Number({ minimum: 0 });
