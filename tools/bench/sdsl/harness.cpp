// Times sdsl-lite on the points and windows that the benchmark gives it.
// Usage: harness rrr|plain|treap POINTS WINDOWS K ROUNDS
// Both files hold 32-bit integers. A point is row, column, weight, in row order. WINDOWS holds sets of windows,
// each a count and then that many of top, bottom, left, right, with both ends included.
// Prints the size in bytes, then for each set its checksum and the seconds of each round.
#include <chrono>
#include <fstream>
#include <iostream>
#include <sdsl/k2_treap.hpp>
#include <sdsl/wavelet_trees.hpp>

using Numbers = std::vector<uint32_t>;

static Numbers load(const char* path) {
  std::ifstream file(path, std::ios::binary | std::ios::ate);
  Numbers numbers(file.tellg() / 4);
  file.seekg(0).read(reinterpret_cast<char*>(numbers.data()), 4 * numbers.size());
  return numbers;
}

template <class Query>
static void timeSets(const Numbers& sets, int rounds, Query query) {
  for (size_t at = 0; at < sets.size(); at += 1 + 4 * sets[at]) {
    for (int round = 0; round <= rounds; round++) {
      auto start = std::chrono::steady_clock::now();
      uint64_t checksum = 0;
      for (size_t window = 0; window < sets[at]; window++) checksum += query(&sets[at + 1 + 4 * window]);
      static volatile uint64_t keep;
      keep = checksum;
      std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
      if (round == 0) std::cout << keep;
      else std::cout << ' ' << seconds.count();
    }
    std::cout << '\n';
  }
}

template <class Tree>
static void timeCounts(const Numbers& points, const Numbers& sets, int rounds) {
  sdsl::int_vector<> columns(points.size() / 3), rows(points.size() / 3);
  for (size_t point = 0; point < columns.size(); point++) {
    rows[point] = points[3 * point] + point;
    columns[point] = points[3 * point + 1];
  }
  sdsl::util::bit_compress(columns);
  Tree tree;
  sdsl::construct_im(tree, columns);
  // A one for each point and a zero after each row, as in the paper.
  const uint64_t rowCount = points[points.size() - 3] + 1;
  sdsl::bit_vector ends(columns.size() + rowCount, 0);
  for (auto place : rows) ends[place] = 1;
  sdsl::select_support_mcl<0> select(&ends);
  auto before = [&](uint64_t row) { return row == 0 ? 0 : row >= rowCount ? columns.size() : select(row) + 1 - row; };
  auto less = [&](uint64_t from, uint64_t to, uint64_t column) -> uint64_t {
    return column >> tree.max_level ? to - from : std::get<1>(tree.lex_count(from, to, column));
  };
  std::cout << sdsl::size_in_bytes(tree) + sdsl::size_in_bytes(ends) + sdsl::size_in_bytes(select) << '\n';
  timeSets(sets, rounds, [&](const uint32_t* window) {
    const uint64_t from = before(window[0]), to = before(window[1] + 1);
    return less(from, to, window[3] + 1) - less(from, to, window[2]);
  });
}

static void timeTop(const Numbers& points, const Numbers& sets, int k, int rounds) {
  std::vector<std::array<uint64_t, 3>> triples;
  for (size_t at = 0; at < points.size(); at += 3) triples.push_back({points[at], points[at + 1], points[at + 2]});
  sdsl::k2_treap<2> treap;
  sdsl::construct_im(treap, triples);
  std::cout << sdsl::size_in_bytes(treap) << '\n';
  timeSets(sets, rounds, [&](const uint32_t* window) {
    uint64_t sum = 0;
    auto found = sdsl::top_k(treap, {window[0], window[2]}, {window[1], window[3]});
    for (int taken = 1; found; ++found, taken++) {
      sum += (*found).second;
      if (taken == k) break;
    }
    return sum;
  });
}

int main(int, char** args) {
  const std::string kind = args[1];
  const Numbers points = load(args[2]), sets = load(args[3]);
  const int k = std::stoi(args[4]), rounds = std::stoi(args[5]);
  if (kind == "rrr") timeCounts<sdsl::wt_int<sdsl::rrr_vector<63>>>(points, sets, rounds);
  else if (kind == "plain") timeCounts<sdsl::wt_int<>>(points, sets, rounds);
  else timeTop(points, sets, k, rounds);
}
