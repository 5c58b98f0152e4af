import { MAX_KEY_BYTES } from '@k2graph/succinct';
import type { LineTally } from './parse-lines.js';
import type { EdgeSink, Sinks } from './sinks.js';
import { Fields } from './table/fields.js';

/** Takes nodes and edges whose keys are strings, for readers that parse on this thread. */
export class KeySinks {
  private readonly fields = new Fields();

  constructor(
    private readonly sinks: Sinks,
    private readonly tally: LineTally,
  ) {}

  /** False if the key is refused. */
  addNode(key: string, line: number): boolean {
    return this.add(this.sinks('nodes'), key, key, line);
  }

  addEdge(source: string, target: string, line: number, weight: number): void {
    const sink = this.sinks('edges');
    sink.weight = weight;
    if (this.add(sink, source, target, line)) this.tally.edges++;
  }

  private add(sink: EdgeSink, source: string, target: string, line: number): boolean {
    const { fields, tally } = this;
    fields.clear();
    fields.push(source);
    fields.push(target);
    const [middle, end] = fields.ends;
    if (middle === 0 || end === middle || Math.max(middle, end - middle) > MAX_KEY_BYTES) {
      tally.refuse(
        line,
        middle === 0 || end === middle ? 'a node has no id' : 'a key is longer than the limit of 1 MiB',
      );
      return false;
    }
    sink.addKeys(fields.bytes, 0, middle, middle, end);
    if (sink.sawText) tally.firstText ??= { line, key: /^\d+$/.test(source) ? target : source };
    return true;
  }
}
