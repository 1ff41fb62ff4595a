package linreg.absorb;

import java.io.Serializable;
import linreg.stats.Rows;

/** The connected components of a graph whose edges come one by one. */
final class UnionFind implements Serializable {
  private static final long serialVersionUID = 1;

  private final int[] parents;

  UnionFind(int size) {
    parents = Rows.all(size);
  }

  int root(int vertex) {
    int at = vertex;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  void join(int first, int second) {
    if (parents[first] != parents[second]) {
      int a = root(first);
      int b = root(second);
      parents[Math.max(a, b)] = Math.min(a, b);
    }
  }

  void combine(UnionFind other) {
    for (int vertex = 0; vertex < parents.length; vertex++) {
      join(vertex, other.parents[vertex]);
    }
  }
}
