import { counted } from '@k2graph/base';
import { askInfo } from './api.js';
import { startOverviewPanel } from './overview-panel.js';
import { byId, Panel } from './dom.js';
import { startMapControls } from './map-controls.js';
import { MatrixMap } from './matrix-map.js';
import { startNodePanel } from './node-panel.js';
import { startSelectionPanel } from './selection-panel.js';

new Panel(byId('summary', HTMLElement), 'Loading…').load(async () => {
  const info = await askInfo();
  const name = info.name ?? info.path;
  document.title = `${name} · k2graph`;
  byId('name', HTMLElement).textContent = name;
  const map = new MatrixMap(info);
  for (const start of [startMapControls, startSelectionPanel, startNodePanel, startOverviewPanel])
    start(map, info);
  const traits = [info.directed ? 'directed' : 'undirected', ...(info.weighted ? ['weighted'] : [])].join(
    ', ',
  );
  return [
    [
      counted(info.nodes, 'node'),
      counted(info.edges, 'edge'),
      traits,
      `${info.bitsPerEdge.toFixed(2)} bits an edge`,
    ].join(' · '),
  ];
});
