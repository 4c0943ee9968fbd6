import { detectScheme, SCHEMES, type Scheme } from '../../core/scheme.js';
import { isComment, splitFirst, splitLast, type ListLayout } from '../text/list-line.js';

/** Works out the layout from the first lines of a list. */
export function listLayoutOf(lines: readonly string[], given?: Scheme): ListLayout {
  const texts = lines.map((line) => line.trim());
  const firsts = texts.map((text) => splitFirst(text).id);
  const lasts = texts.map((text) => splitLast(text).id);
  const detect = (words: string[]): Scheme | null => {
    // One short hex word among many names is chance; a long one is a hash.
    const isCommon = words.filter((word) => /^[\da-f]{7,}$/i.test(word)).length * 3 >= words.length;
    return detectScheme(words.filter((word) => word.length >= (isCommon ? 7 : 18)));
  };
  const [first, last] = [firsts, lasts].map((words) => {
    const scheme = given ?? detect(words);
    const ids = words.filter(
      (word) => scheme?.isId(word) && (scheme !== SCHEMES.hex || /\d/.test(word)),
    );
    return { scheme, ids };
  });
  const { scheme, ids } = last.ids.length > first.ids.length ? last : first;
  const lengths = ids.map((id) => id.length).sort((a, b) => a - b);
  return {
    scheme,
    idPlace: ids === first.ids ? 'first' : 'last',
    idLength: lengths.at(lengths.length >> 1) ?? 7,
  };
}

/** The first ids may come after any number of names, and must then be unlike any word. */
export function withLateIds(layout: ListLayout, line: string): ListLayout {
  const hasId = !layout.scheme && /(?:^|\s)(?:_\d\w{16,22}|[\da-f-]{32,})(?:\s|$)/i.test(line);
  return hasId && !isComment(line) ? listLayoutOf([line]) : layout;
}
