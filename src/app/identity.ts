export const APP_ID = 'org.objectentry.ObjectEntry';
export const COMMAND = 'object-entry';

export const EXIT = { found: 0, notFound: 1, error: 2 } as const;
