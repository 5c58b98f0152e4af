#!/usr/bin/env bash
# Checks the packed package with publint and arethetypeswrong, and runs it, installed, on each newer Node.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

npm pack --silent "$root" > /dev/null
"$root/tools/lint/node_modules/.bin/publint" --strict k2graph-*.tgz
"$root/tools/lint/node_modules/.bin/attw" --profile esm-only --no-definitely-typed --format ascii k2graph-*.tgz

echo '{"type": "module"}' > package.json
platform=$(node -p 'process.platform + "-" + process.arch')
npm install --no-audit --no-fund --prefer-offline --no-bin-links ./k2graph-*.tgz "node22@npm:node-$platform@22" "node24@npm:node-$platform@24"
for node in node node_modules/node22/bin/node node_modules/node24/bin/node; do
  "$node" --version
  k2graph() { "$node" node_modules/k2graph/bundle/cli.cjs "$@"; }
  k2graph build "$root/corpora/sample-web.tsv" -o web.k2g --quiet
  k2graph verify web.k2g
  k2graph edges web.k2g | cmp - <(LC_ALL=C sort "$root/corpora/sample-web.tsv")
  k2graph plot web.k2g -o web.png
  # Large enough for the WebAssembly kernels.
  seq 200000 | awk '{ print $1, ($1 * 7919) % 200000 + 1 }' > large.txt
  "$node" --input-type=module -e "
    import { buildGraph, openGraph, pagerank } from 'k2graph';
    import { deepEqual } from 'node:assert/strict';
    await buildGraph('large.txt', 'large.k2g');
    const graph = await openGraph('large.k2g');
    await pagerank(graph, { threads: 2 });
    deepEqual([graph.outNeighbors(2), graph.countEdges({ from: { range: [10, 5010] } })], [[15839], 5000]);"
done
