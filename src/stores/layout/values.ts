import { detectScheme, SCHEMES, type Scheme } from '../../core/scheme.js';

/** In order: the first that fits is a value's kind. */
const KINDS = [
  ['number', /^[-+$€£(]?\d[\d.,' ]*(e[-+]?\d+)?[%)]?$/i],
  ['date', /^\d{1,4}[-/.]\d\d?[-/.]\d{1,4}\b/],
  ['flag', /^(true|false)$/i],
  ['address', /^(\w+:\/\/\S+|[^\s@]+@[^\s@]+\.\w+)$/],
  // Such as `sha1`, `address2` and `Q1 2024`.
  ['word', /^[a-z]{2,}\d{1,3}$|^\D*$|\s/],
  ['code', /./],
] as const;

export type Kind = (typeof KINDS)[number][0] | 'id';

export function valueKindOf(value: string): Kind {
  return KINDS.find(([, pattern]) => pattern.test(value))?.[0] ?? 'word';
}

/** The kind of nearly all the values. */
export function kindOfAll(values: readonly string[], given?: Scheme): Kind {
  if (schemeOfMost(values, given)) return 'id';
  const kinds = values.map(valueKindOf);
  const shared = (kind: Kind): boolean =>
    kinds.filter((other) => other === kind).length >= 0.9 * kinds.length;
  return (
    kinds.slice(0, 3).find(shared) ??
    (kinds.length > 0 && !kinds.includes('word') ? 'code' : 'word')
  );
}

/** How a word is capitalised. */
export function styleOf(value: string): 'lower' | 'upper' | 'mixed' {
  if (value === value.toUpperCase()) return 'upper';
  return value[0] === value[0].toLowerCase() ? 'lower' : 'mixed';
}

/** Whether a person could know an object by such values. */
export function isText(values: readonly string[]): boolean {
  const isContent = (value: string): boolean =>
    value.length > 250 || /^\s*[{[]\s*["{[]/.test(value);
  const hasLetters = (value: string): boolean =>
    /[a-z\xc0-\uffff]/i.test(value) && !['date', 'flag', 'number'].includes(valueKindOf(value));
  return values.some(hasLetters) && !values.some(isContent) && !schemeOfMost(values);
}

/** The forms in which password hashes and signed tokens are stored. */
export function looksSecret(value: string): boolean {
  return /^(\$\w{1,12}\$|(pbkdf2|scrypt|argon2|bcrypt)\w*[$:]|\{S?SHA\d*\}|eyJ[\w-]+\.eyJ)/.test(
    value,
  );
}

/** The scheme that at least half of the values follow. */
export function schemeOfMost(values: readonly string[], given?: Scheme): Scheme | null {
  const scheme = given?.shape ? given : detectScheme(values);
  const fits = scheme ? values.filter((value) => scheme.isId(value)).length : 0;
  return fits > 0 && fits * 2 >= values.length ? scheme : null;
}

/** The scheme of values that are known to be ids. */
export function schemeOfIds(ids: readonly string[]): Scheme {
  const scheme = schemeOfMost(ids);
  // Short codes such as ABC1234 are hex only by chance.
  const isChance = scheme === SCHEMES.hex && ids.every((id) => id.length < 12);
  return scheme && !isChance ? scheme : SCHEMES.text;
}

/** Whether a string that stands alone, where it could be a name, is an id. */
export function isBareId(value: string, scheme: Scheme | null): boolean {
  return scheme?.shape
    ? value.length >= 7 && scheme.isId(value)
    : value.length >= 18 && detectScheme([value]) !== null;
}

/** The same for ids that stay in a database, where one that fits no scheme could not be found. */
export function schemeOfStoredIds(ids: readonly string[], areBlobs: boolean): Scheme {
  if (areBlobs && ids.every((id) => id.length === 32)) return { ...SCHEMES.hex, takesUuids: true };
  const scheme = areBlobs ? SCHEMES.hex : schemeOfIds(ids);
  return ids.every((id) => scheme.isId(id)) ? scheme : SCHEMES.text;
}
