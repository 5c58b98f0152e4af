import { checkFormat, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import {
  codeNumbers,
  codeSortedStrings,
  codeSteps,
  EliasFano,
  FrontCodedList,
  PackedArray,
  valuesOf,
  type Packing,
} from '@k2graph/succinct';

const DISAGREEING = 'the parts of its host table disagree';

/**
 * Where the keys of some consecutive hosts are. A host has one run of positions for each scheme, port and spelling.
 *
 * Layout: the hosts, reversed (`org.example.www`) and sorted, so that a domain's subdomains are adjacent;
 * where each host's runs start in the next two arrays; each run's first position; each run's length.
 */
export class HostPage {
  constructor(
    readonly strings: FrontCodedList,
    private readonly firstRuns: EliasFano,
    private readonly runStarts: PackedArray,
    private readonly runLengths: PackedArray,
  ) {}

  static read(reader: LayoutReader, nodes: number): HostPage {
    const names = FrontCodedList.read(reader);
    const firstRuns = EliasFano.read(reader);
    const [starts, lengths] = [PackedArray.read(reader), PackedArray.read(reader)];
    checkFormat(
      firstRuns.length === names.length + 1 &&
        starts.length === lengths.length &&
        starts.length <= Math.min(nodes, 2 ** starts.width) &&
        firstRuns.get(names.length) === starts.length,
      DISAGREEING,
    );
    return new HostPage(names, firstRuns, starts, lengths);
  }

  static readonly packing: Packing = (coder, plain) => {
    const given = plain && HostPage.read(plain, Infinity);
    const strings = codeSortedStrings(coder, given?.strings);
    const firstRuns = codeSteps(coder, 1, given && valuesOf(given.firstRuns));
    checkFormat(
      firstRuns.every((run, host) => host === 0 || run >= firstRuns[host - 1]),
      DISAGREEING,
    );
    return new HostPage(
      strings,
      EliasFano.from(firstRuns),
      PackedArray.from(codeSteps(coder, 2, given && valuesOf(given.runStarts))),
      PackedArray.from(codeNumbers(coder, 3, given && valuesOf(given.runLengths))),
    );
  };

  write(writer: LayoutWriter): void {
    for (const part of [this.strings, this.firstRuns, this.runStarts, this.runLengths]) part.write(writer);
  }

  /** Visits the runs of one of its hosts. */
  forEachRun(host: number, nodes: number, visit: (start: number, end: number) => void): void {
    for (let run = this.firstRuns.get(host), stop = this.firstRuns.get(host + 1); run < stop; run++) {
      const start = this.runStarts.getUnchecked(run);
      const end = start + this.runLengths.getUnchecked(run);
      checkFormat(run >= 0 && run < this.runStarts.length && end <= nodes, 'a host lies outside the keys');
      visit(start, end);
    }
  }
}
