"""Times one analysis in igraph, as processes/one-analysis.ts does in k2graph. Arguments: work, edge list, start node."""
import json, re, sys, time
import igraph

work, path, start = sys.argv[1:]
graph = igraph.Graph.Read_Edgelist(path)
if work in ("triangles", "communities"):
    graph.to_undirected()
    graph.simplify(loops=work == "triangles")
elif work == "cores":
    graph.simplify()
# The peak starts anew, so that reading the text does not count.
with open("/proc/self/clear_refs", "w") as file:
    file.write("5")
run = {
    "strong": lambda: max(graph.connected_components("strong").membership) + 1,
    "cores": lambda: max(graph.coreness()),
    "search": lambda: len(graph.bfs(int(start))[0]),
    "pagerank": lambda: graph.pagerank()[int(start)],
    "triangles": lambda: graph.transitivity_avglocal_undirected("zero"),
    "communities": lambda: graph.modularity(graph.community_leiden("modularity")),
}[work]
seconds = []
while len(seconds) < 3 and sum(seconds[:1]) < 5:
    began = time.perf_counter()
    answer = run()
    seconds.append(time.perf_counter() - began)
with open("/proc/self/status") as file:
    peak = 1024 * int(re.search(r"VmHWM:\s*(\d+)", file.read())[1])
print(json.dumps({"answer": answer, "seconds": seconds, "peakBytes": peak}))
