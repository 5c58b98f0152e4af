import type { Matrix } from '@k2graph/k2';

/** The nodes in the order that a breadth-first search meets them, with edges followed both ways. */
export function breadthFirstOrder(matrix: Matrix): Uint32Array {
  const sequence = new Uint32Array(matrix.rows);
  const seen = new Uint8Array(matrix.rows);
  const readers = [matrix.lineReader(true), matrix.lineReader(false)];
  let tail = 0;
  const meet = (node: number): void => {
    if (seen[node] === 0) sequence[tail++] = node;
    seen[node] = 1;
  };
  for (let root = 0, head = 0; root < sequence.length; root++) {
    meet(root);
    for (; head < tail; head++) {
      for (const reader of readers)
        for (let at = 0, length = reader.read(sequence[head]); at < length; at++) meet(reader.found[at]);
    }
  }
  return sequence;
}
