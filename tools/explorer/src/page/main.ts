import { counted } from '@k2graph/base';
import { askInfo } from './api.js';
import { startOverviewPanel } from './overview-panel.js';
import { byId } from './dom.js';
import { afterLoading, Panel } from './panel.js';
import { startMapControls } from './map-controls.js';
import { MatrixMap } from './matrix-map.js';
import { startNetworkPanel } from './network-panel.js';
import { startNodePanel } from './node-panel.js';
import { startSelectionPanel } from './selection-panel.js';
import { places } from './state.js';
import { startTimeBar } from './time-bar.js';

// The browser would scroll back before the lists have loaded.
history.scrollRestoration = 'manual';
addEventListener('popstate', () => {
  const [page, side] = places.scrolled ?? [];
  if (page === undefined) return;
  void afterLoading(() => {
    scrollTo({ top: page });
    document.querySelector('aside')?.scrollTo({ top: side });
  });
});

new Panel(byId('summary', HTMLElement), 'Loading…').load(async () => {
  const info = await askInfo();
  const name = info.name ?? info.path;
  document.title = `${name} · k2graph`;
  byId('name', HTMLElement).textContent = name;
  startTimeBar(info);
  startNetworkPanel(info);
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
