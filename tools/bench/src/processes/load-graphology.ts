import { loadGraphology } from '../peers/graphology.js';

const { size } = await loadGraphology(process.argv[2]);
console.log(JSON.stringify({ edges: size }));
