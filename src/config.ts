import { envSchema } from 'env-schema';
import Type, { type Static } from 'typebox';
import { choiceOf } from './models/fields.ts';

const Environment = Type.Object({
  PORT: Type.Integer({ minimum: 0, maximum: 65535, default: 3000 }),
  HOST: Type.String({ default: '127.0.0.1' }),
  LOG_LEVEL: choiceOf(['fatal', 'error', 'warn', 'info', 'debug', 'trace', 'silent'], { default: 'info' }),
});

export function readSettings(environment: NodeJS.ProcessEnv): {
  port: number;
  host: string;
  logLevel: Static<typeof Environment>['LOG_LEVEL'];
} {
  const read = envSchema<Static<typeof Environment>>({ schema: Environment, data: environment, env: false });
  return { port: read.PORT, host: read.HOST, logLevel: read.LOG_LEVEL };
}
