import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const CLI = join(ROOT, 'bundle/cli.cjs');
export const SAMPLE = join(ROOT, 'corpora/sample-web.tsv');
export const CORPORA = process.env.K2GRAPH_CORPORA && resolve(process.env.K2GRAPH_CORPORA);

const scratch = mkdtempSync(join(tmpdir(), 'k2graph-test-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
export const freshFolder = () => mkdtempSync(join(scratch, 'case-'));

export function fileWith(content, name = 'input', folder = freshFolder()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** Starts a program. `ended` gives its exit code and output. With `input: null`, standard input stays open. */
export function start(command, args, { input = '', ...options } = {}) {
  const child = spawn(command, args, options);
  const [out, err] = [[], []];
  child.stdout?.on('data', (chunk) => out.push(chunk));
  child.stderr.on('data', (chunk) => err.push(chunk));
  child.stdin.on('error', () => {});
  if (input !== null) child.stdin.end(input);
  const ended = new Promise((done, fail) => {
    child.on('error', fail).on('close', (code, signal) => {
      const bytes = Buffer.concat(out);
      done({ code: code ?? signal, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() });
    });
  });
  return { child, ended };
}

export const run = (command, args, options) => start(command, args, options).ended;
export const k2graph = (args, options) => run(process.execPath, [CLI, ...args], options);

/** The standard output of a program that must succeed. */
export async function outputOf(running) {
  const { code, stdout, stderr } = await running;
  if (code !== 0) throw new Error(`exit ${code}: ${stderr}${stdout.slice(-2000)}`);
  return stdout;
}

export const answer = (...args) => outputOf(k2graph(args));

export async function indexOf(args, options) {
  const index = join(freshFolder(), 'graph.k2g');
  await outputOf(k2graph(['build', '-o', index, ...args], options));
  return index;
}

export async function until(condition) {
  while (!(await condition())) await new Promise((done) => setTimeout(done, 10));
}

export const rowsOf = (text) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((line) => line.split('\t'));

/** `test`, or `test.skip` where something that it needs is missing, unless K2GRAPH_REQUIRE names that thing. */
export const requiring = (test, name, isPresent) =>
  isPresent || process.env.K2GRAPH_REQUIRE?.split(',').includes(name) ? test.serial : test.skip;
