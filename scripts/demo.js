// Builds the sample crawl, and asks it a few questions.
import { execFileSync } from 'node:child_process';

for (const command of [
  'build corpora/sample-web.tsv -o sample.k2g',
  'blocks sample.k2g --by host --top 8',
  'count sample.k2g --from-host blog.bace.example --to-domain dice.example',
]) {
  console.log(`\n$ k2graph ${command}`);
  execFileSync(process.execPath, ['bundle/cli.cjs', ...command.split(' ')], { stdio: 'inherit' });
}
console.log('\nTo look around in a browser: node bundle/cli.cjs serve sample.k2g');
