/** A binary heap of objects. `compare` is negative if its first argument is to come out first. */
export class MinHeap<Item> {
  private readonly items: Item[] = [];

  constructor(private readonly compare: (a: Item, b: Item) => number) {}

  get least(): Item | undefined {
    return this.items.at(0);
  }

  push(item: Item): void {
    const { items } = this;
    let at = items.length;
    for (let parent; at > 0 && this.compare(item, items[(parent = (at - 1) >> 1)]) < 0; at = parent)
      items[at] = items[parent];
    items[at] = item;
  }

  pop(): void {
    const { items } = this;
    const last = items.pop();
    if (last === undefined || items.length === 0) return;
    let at = 0;
    for (let child = 1; child < items.length; at = child, child = 2 * at + 1) {
      if (child + 1 < items.length && this.compare(items[child + 1], items[child]) < 0) child++;
      if (this.compare(last, items[child]) <= 0) break;
      items[at] = items[child];
    }
    items[at] = last;
  }
}
