export const DEFAULTS = { logLevel: 'info', queueLimit: 32, requestTimeoutSeconds: 60 } as const;
