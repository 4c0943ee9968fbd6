// What counts as a secret. Everything that guesses a column, or shows or searches a record, asks here.
import { valuesIn } from '../json/parser.js';
import { isObject, type Json } from '../json/value.js';
import { HEADINGS, wordsOf } from '../layout/headings.js';
import type { Field, RecordValues } from './record.js';

/** Stands in place of a secret. Its length says nothing about the secret's. */
export const MASK = '••••••••';

/** The forms in which password hashes, signed tokens, seeds of one-time codes and keys are stored. */
const WHOLE_SECRET =
  /^(\$\w{1,12}\$|(pbkdf2|scrypt|argon2|bcrypt)\w*[$:]|\{S?SHA\d*\}|eyJ[\w-]+\.eyJ|otpauth:\/\/|-----BEGIN [A-Z ]*PRIVATE KEY)/;
const URL_PASSWORD = /(:\/\/[^\s:/@]*:)[^\s/]+(?=@)/g;
/** Matches `key=value` as in a URL's query or a connection string, and `"key": "value"`. */
const SETTING = /(?<![\w-])([\w-]{3,40})(=|["']\s*:\s*)("[^"]*"|'[^']*'|[^\s&;,"']+)/g;

/** The headings of a source come again in each of its records, so their verdicts are cached. */
const verdicts = new Map<string, Verdict>();
const MOST_VERDICTS = 10_000;

/** A `hash` is a secret only in the record of an account. */
type Verdict = 'secret' | 'hash' | 'plain';

function verdictOn(heading: string): Verdict {
  // A column such as `token_id` refers to a secret, but holds none.
  if (/ (id|name)$/.test(wordsOf(heading.slice(heading.lastIndexOf('.') + 1)))) return 'plain';
  if (HEADINGS.secret.test(wordsOf(heading.replaceAll('.', ' ')))) return 'secret';
  return /(^|\.)hash$/i.test(heading) ? 'hash' : 'plain';
}

/** Whether a heading, or a dotted path of them, names a secret. `others` are the record's headings. */
export function isSecretHeading(heading: string, others: readonly string[] = []): boolean {
  const verdict = verdicts.get(heading) ?? verdictOn(heading);
  if (verdicts.size >= MOST_VERDICTS) verdicts.clear();
  verdicts.set(heading, verdict);
  if (verdict !== 'hash') return verdict === 'secret';
  const isAccount = (other: string): boolean =>
    HEADINGS.account.test(wordsOf(other.replace(/.*\./, '')));
  return others[0] !== heading && others.some(isAccount);
}

/**
 * Whether a column of a sample is secret. A few links with a token in them do not make it so,
 * since those can be masked one by one.
 */
export function isSecretColumn(
  heading: string,
  values: readonly string[],
  headings: readonly string[],
): boolean {
  if (values.some((value) => WHOLE_SECRET.test(value))) return true;
  if (isSecretHeading(heading, headings)) return true;
  return values.filter((value) => value.search(URL_PASSWORD) >= 0).length * 2 > values.length;
}

/**
 * Makes the function that masks one of a record's fields. The id and the name have a say, as in a
 * table of settings by their names. `fields` spares reading the record again.
 */
export function maskerOf(record: RecordValues, fields = record.fields()): (field: Field) => Field {
  return maskerAmong([...record.ownFields(), ...fields]);
}

/** A field that holds no secret stays the same object. */
function maskerAmong(fields: readonly Field[]): (field: Field) => Field {
  const headings = fields.map(([heading]) => heading);
  // A setting may be stored as a pair, such as {"name": "DB_PASSWORD", "value": "…"}.
  const isSecretPair = (): boolean =>
    fields.some(
      ([heading, value]) =>
        /^(name|key)$/i.test(heading) && typeof value === 'string' && isSecretHeading(value),
    );
  return (field) => {
    const [heading, value] = field;
    const isSecret =
      isSecretHeading(heading, headings) || (/^value$/i.test(heading) && isSecretPair());
    const masked = isSecret && value ? MASK : maskValue(value);
    return masked === value ? field : [heading, masked];
  };
}

/** Masks each secret within a value. A value that holds none is returned itself. */
export function maskValue(value: Json): Json {
  if (value === null) return value;
  if (typeof value === 'string') return maskText(value);
  if (isObject(value)) {
    const members = [...value];
    const masked = members.map(maskerAmong(members));
    return masked.every((member, at) => member === members[at]) ? value : new Map(masked);
  }
  const masked = value.map(maskValue);
  return masked.every((item, at) => item === value[at]) ? value : masked;
}

function maskText(text: string): Json {
  if (WHOLE_SECRET.test(text)) return MASK;
  const inner = /^\s*[[{]/.test(text) ? valuesIn(text) : null;
  if (inner?.length === 1) {
    const masked = maskValue(inner[0]);
    return masked === inner[0] ? text : masked;
  }
  const maskSetting = (setting: string, key: string, sign: string): string =>
    isSecretHeading(key) ? key + sign + MASK : setting;
  return text.replace(URL_PASSWORD, `$1${MASK}`).replace(SETTING, maskSetting);
}
