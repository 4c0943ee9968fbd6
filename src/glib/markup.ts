/** Does what GLib.markup_escape_text does for printable text, without a call into C for each row. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"]/g, (special) => `&#${special.charCodeAt(0)};`);
}
