import type { Scheme } from '../core/scheme.js';
import { _, ngettext } from '../glib/gettext.js';
import { located, type SourceContext } from './store.js';

const REPORTED_LINES = 5;

/** Counts the rows that had to be skipped, and remembers where the first ones were. */
export class Malformed {
  count = 0;
  private readonly lines: number[] = [];

  /** Finding a line can be slow, so `findLine` is called only for the first few. */
  add(findLine: () => number | undefined): void {
    const line = this.count++ < REPORTED_LINES ? findLine() : undefined;
    if (line !== undefined) this.lines.push(line);
  }

  describe(scheme: Scheme): string {
    const { count, lines } = this;
    const places = lines.join(', ') + (count > lines.length ? ', …' : '');
    const skipped =
      lines.length === 0
        ? ngettext('skipped %d malformed row', 'skipped %d malformed rows', count)
        : ngettext(
            'skipped %d malformed row, at line %s',
            'skipped %d malformed rows, at lines %s',
            count,
            count,
            places,
          );
    return scheme.shape ? _('%s (the id scheme is %s)', skipped, scheme.name) : skipped;
  }

  report({ label, onWarning }: SourceContext, scheme: Scheme): void {
    if (this.count > 0) onWarning(located(label, this.describe(scheme)));
  }
}
