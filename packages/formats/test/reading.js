/** Building from files with the flags of the command, as messages give them. */
import { withFlags } from '@k2graph/base';
import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildFiles, edgeList, fileWith, freshFolder } from '@k2graph/testing';

const SWITCHES = ['header', 'quotes', 'weighted', 'reversed-hosts', 'merge-labels', 'bipartite'];

/** The inputs and options of some arguments. */
export function parseArguments(args, folder = '') {
  const [inputs, options] = [[], {}];
  for (let at = 0; at < args.length; at++) {
    const [, negated, name] = /^--(no-)?(.*)/.exec(args[at]) ?? [];
    const option = name?.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    if (name === undefined) inputs.push(join(folder, args[at]));
    else if (negated || SWITCHES.includes(name)) options[option] = !negated;
    else if (name === 'undirected') options.directed = false;
    else if (name === 'where' || name === 'sheet')
      (options[name] ??= []).push(args[++at].replace(/^'|'$/g, ''));
    else if (name === 'labels' || name === 'nodes') options[name] = join(folder, args[++at]);
    else options[option] = name === 'skip-lines' ? Number(args[++at]) : args[++at].replace(/^'|'$/g, '');
  }
  return { inputs, options };
}

/** Edges as sorted strings. */
export const linesOf = (edges) => edges.map((edge) => edge.join(' ')).sort();

/** The edges, notices and graph that some files give; or else the error. */
export async function outcomeOf(files, args = Object.keys(files), moreOptions = {}) {
  const folder = freshFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    fileWith(content, name, folder);
  }
  const { inputs, options } = parseArguments(args, folder);
  try {
    const { graph, report } = await buildFiles(inputs, { ...options, ...moreOptions });
    return { graph, report, edges: linesOf(edgeList(graph)), said: report.notices.map(withFlags).join('\n') };
  } catch (error) {
    if (!['InputError', 'UsageError'].includes(error.name)) throw error;
    return { error, said: withFlags(error.wording ?? error.message) };
  }
}

/** The flags of each reading that a refusal offers. */
export const offersIn = (message) =>
  [...message.matchAll(/^ {2}(--.*)$/gm)].map(([, flags]) => flags.split(' '));
