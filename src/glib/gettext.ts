import GLib from 'gi://GLib';

export const DOMAIN = 'object-entry';

type Value = string | number;

/** Fills `%s` and `%d` in order, or `%2$s` by position. The values are never read as formats. */
function format(template: string, values: Value[]): string {
  let next = 0;
  return template.replace(/%(?:(\d)\$)?[sd]/g, (_match, position?: string) =>
    String(values[position ? Number(position) - 1 : next++]),
  );
}

export function _(message: string, ...values: Value[]): string {
  return format(GLib.dgettext(DOMAIN, message), values);
}

/** With no `values`, `count` fills the format. */
export function ngettext(one: string, many: string, count: number, ...values: Value[]): string {
  return format(GLib.dngettext(DOMAIN, one, many, count), values.length > 0 ? values : [count]);
}
