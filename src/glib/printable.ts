const ESCAPES: Partial<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Spells out control characters, so that text cannot forge a line, a field or a terminal code. */
export function printable(text: string): string {
  return text.replace(
    /[\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]/gu,
    (control) => ESCAPES[control] ?? unicodeEscape(control),
  );
}

/** Does what GLib.markup_escape_text does for printable text, without a call into C for each row. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"]/g, (special) => `&#${special.charCodeAt(0)};`);
}
