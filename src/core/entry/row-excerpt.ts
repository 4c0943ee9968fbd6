import type { Row } from '../query/listing.js';

/** More than fits any list. Laying out all of a very long name would hold up each key. */
const LONGEST = 300;
/** The share of a row, at either end, that stays in sight however wide the characters are. */
const SAFE_SHARE = 1 / 3;

export interface Excerpt {
  readonly text: string;
  readonly spans: Row['spans'];
  /** Where the toolkit may leave more out, if the text is still too wide. */
  readonly gap: 'start' | 'middle';
}

/** As much of a text as keeps its match, and its end, in a row that is `room` characters wide. */
export function excerptOf(text: string, spans: Row['spans'], room: number): Excerpt {
  const safe = Math.floor(Math.min(room, LONGEST) * SAFE_SHARE);
  const matchEnd = spans.at(-1)?.[1] ?? 0;
  const whole: Excerpt = { text, spans, gap: 'middle' };
  if (matchEnd <= safe) return leaveOut(whole, LONGEST / 2, text.length - LONGEST / 2);

  const matchStart = Math.max(spans[0][0], matchEnd - safe);
  if (text.length - matchStart <= 2 * safe || text.length <= room)
    return leaveOut({ ...whole, gap: 'start' }, 0, text.length - LONGEST);
  const tail = leaveOut(whole, 0, matchStart);
  return leaveOut(tail, LONGEST / 2, tail.text.length - LONGEST / 2);
}

function leaveOut(excerpt: Excerpt, from: number, to: number): Excerpt {
  const { text, spans, gap } = excerpt;
  const [start, end] = [from, to].map((at) =>
    /[\udc00-\udfff]/.test(text.charAt(at)) ? at - 1 : at,
  );
  if (end - start < 2) return excerpt;
  const move = (at: number): number => (at <= start ? at : Math.max(at, end) - (end - start) + 1);
  return {
    text: `${text.slice(0, start)}…${text.slice(end)}`,
    spans: spans.map(([first, last]) => [move(first), move(last)] as const),
    gap,
  };
}
