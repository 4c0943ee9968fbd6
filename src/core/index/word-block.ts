import type { NameEntry } from './name-trie.js';
import { fold, isAscii } from '../text.js';

// A word starts after a separator, at the hump of fooBar, or at the last capital of HTTPServer.
const WORD_START =
  /(?<=[^\p{L}\p{M}\p{N}])[\p{L}\p{N}]|(?<=[\p{Ll}\p{N}]\p{M}*)\p{Lu}|(?<=.)\p{Lu}(?=\p{Ll})/gsu;
// The same for ASCII names, several times faster.
const ASCII_WORD_START = /(?<=[^A-Za-z\d])[A-Za-z\d]|(?<=[a-z\d])[A-Z]|(?<=.)[A-Z](?=[a-z])/gs;
const SIGNED_CHARACTERS = 4;

export function canBeginWord(key: string): boolean {
  return /^[a-z\d\x80-\uffff]/.test(key);
}

/** The low bytes of the first characters at `start`, packed into one number. */
function signature(key: string, start: number): number {
  let packed = 0;
  for (let at = 0; at < SIGNED_CHARACTERS && start + at < key.length; at++) {
    packed |= (key.charCodeAt(start + at) & 0xff) << (8 * at);
  }
  return packed;
}

/** The later words of some names, as numbers: a scan of a million words takes milliseconds. */
export class WordBlock {
  /** For each word: its signature, the index of its entry, and where it starts in the key. */
  private readonly words: Int32Array;

  constructor(private readonly entries: readonly NameEntry[]) {
    const words: number[] = [];
    entries.forEach(({ name, key }, index) => {
      const isPlain = isAscii(name);
      const pattern = isPlain ? ASCII_WORD_START : WORD_START;
      let [from, start] = [0, 0];
      for (let match = pattern.exec(name); match; match = pattern.exec(name)) {
        start = isPlain ? match.index : start + fold(name.slice(from, match.index)).length;
        from = match.index;
        words.push(signature(key, start), index, start);
      }
    });
    this.words = new Int32Array(words);
  }

  /** Visits each later word that `key` begins, in the order of the names. */
  find(key: string, visit: (entry: NameEntry, start: number) => void): void {
    const { words, entries } = this;
    const wanted = signature(key, 0);
    const mask = key.length < SIGNED_CHARACTERS ? (1 << (8 * key.length)) - 1 : -1;
    for (let at = 0; at < words.length; at += 3) {
      if ((words[at] & mask) !== wanted) continue;
      const entry = entries[words[at + 1]];
      if (entry.key.startsWith(key, words[at + 2])) visit(entry, words[at + 2]);
    }
  }
}
