import { sameItem, type Item } from '../../core/item.js';

/** The objects visited, for Back and Forward. */
export class History {
  private items: Item[] = [];
  private position = -1;

  get current(): Item | null {
    return this.items[this.position] ?? null;
  }

  visit(item: Item): void {
    if (this.current && sameItem(this.current, item)) return;
    this.items = [...this.items.slice(0, ++this.position), item];
  }

  canGo(step: -1 | 1): boolean {
    return this.position + step in this.items;
  }

  go(step: -1 | 1): void {
    if (this.canGo(step)) this.position += step;
  }
}
