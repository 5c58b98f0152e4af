"""One analysis in igraph or NetworKit, as processes/one-analysis.ts runs it in k2graph.

    analyse.py LIBRARY save EDGES FORM FILE    writes the library's own binary file of a graph in some form
    analyse.py LIBRARY WORK FILE START         times the work on such a file
"""
import json, re, sys, time

library, work, *arguments = sys.argv[1:]

if library == "igraph":
    import igraph

    def save(edges, form, path):
        graph = igraph.Graph.Read_Edgelist(edges)
        if "undirected" in form:
            graph.to_undirected()
        graph.simplify(loops="simple" in form)
        graph.write_pickle(path)

    load = igraph.Graph.Read_Pickle
    works = {
        "weak": lambda: max(graph.connected_components("weak").membership) + 1,
        "strong": lambda: max(graph.connected_components("strong").membership) + 1,
        "cores": lambda: max(graph.coreness()),
        "search": lambda: len(graph.bfs(start)[0]),
        "pagerank": lambda: graph.pagerank()[start],
        "triangles": lambda: graph.transitivity_avglocal_undirected("zero"),
        "communities": lambda: graph.community_leiden("modularity"),
    }
    answers = {"communities": lambda found: graph.modularity(found)}
else:
    import networkit as nk

    def save(edges, form, path):
        graph = nk.graphio.EdgeListReader("\t", 0, directed=True).read(edges)
        if "undirected" in form:
            graph = nk.graphtools.toUndirected(graph)
            graph.removeMultiEdges()
        if "simple" in form:
            graph.removeSelfLoops()
        nk.writeGraph(graph, path, nk.Format.NetworkitBinary)

    def load(path):
        return nk.readGraph(path, nk.Format.NetworkitBinary)

    def pagerank():
        ranking = nk.centrality.PageRank(graph, tol=1e-10, distributeSinks=nk.centrality.SinkHandling.DistributeSinks)
        ranking.norm = nk.centrality.Norm.L1_NORM
        return ranking.run().score(start)

    works = {
        "weak": lambda: nk.components.ParallelConnectedComponents(graph).run().numberOfComponents(),
        "strong": lambda: nk.components.StronglyConnectedComponents(graph).run().numberOfComponents(),
        "search": lambda: nk.distance.BFS(graph, start, storePaths=False).run(),
        "pagerank": pagerank,
        "triangles": lambda: nk.centrality.LocalClusteringCoefficient(graph, turbo=True).run(),
        "betweenness": lambda: nk.centrality.EstimateBetweenness(graph, 64, False, True).run().score(start),
        "communities": lambda: nk.community.PLM(graph, refine=True).run().getPartition(),
    }
    answers = {
        "search": lambda found: sum(distance < 1e300 for distance in found.getDistances()),
        "triangles": lambda found: sum(found.scores()) / graph.numberOfNodes(),
        "communities": lambda found: nk.community.Modularity().getQuality(found, graph),
    }

if work == "save":
    save(*arguments)
    sys.exit()

graph, start = load(arguments[0]), int(arguments[1])
seconds, first = [], {}
while len(seconds) < 5 and sum(seconds) < 2:
    began = time.perf_counter()
    found = works[work]()
    seconds.append(time.perf_counter() - began)
    with open("/proc/self/status") as file:
        first = first or {"endedAt": time.time(), "peakBytes": 1024 * int(re.search(r"VmHWM:\s*(\d+)", file.read())[1])}
print(json.dumps({"answer": answers.get(work, lambda found: found)(found), "seconds": seconds, **first}))
