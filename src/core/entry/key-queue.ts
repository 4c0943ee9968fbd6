/** Lets a held key act. With a promise, the next one waits for that to settle. */
export type Replay = () => unknown;

/** Keeps keys in the order typed while one of them waits for a reply. */
export class KeyQueue<Key> {
  private readonly held: { key: Key; replay: Replay; drop?: () => void }[] = [];
  isReplaying = false;

  constructor(
    private readonly mustWait: (key: Key) => boolean,
    /** Has `release()` called, after a replay that took its time. */
    private readonly onReplayed: () => void,
  ) {}

  /** Returns true if the key was held back. Either `replay` or `drop` is then called, later. */
  hold(key: Key, replay: Replay, drop?: () => void): boolean {
    if (this.isReplaying || (this.held.length === 0 && !this.mustWait(key))) return false;
    this.held.push({ key, replay, drop });
    return true;
  }

  release(): void {
    while (!this.isReplaying && this.held.length > 0 && !this.mustWait(this.held[0].key)) {
      this.isReplaying = true;
      let outcome: unknown;
      try {
        outcome = this.held.shift()?.replay();
      } finally {
        this.isReplaying = outcome instanceof Promise;
      }
      if (!(outcome instanceof Promise)) continue;
      void outcome.finally(() => {
        this.isReplaying = false;
        this.onReplayed();
      });
    }
  }

  /** Holds a key that has come while an earlier one is being replayed. */
  append(key: Key, replay: Replay): void {
    this.held.push({ key, replay });
  }

  get first(): Key | undefined {
    return this.held.at(0)?.key;
  }

  has(key: Key): boolean {
    return this.held.some((each) => each.key === key);
  }

  /** Gives up the keys that wait, and lets the others act. */
  overtake(): void {
    while (!this.isReplaying && this.held.length > 0) {
      this.held.shift()?.drop?.();
      this.release();
    }
  }

  clear(): void {
    for (const { drop } of this.held.splice(0)) drop?.();
  }
}
