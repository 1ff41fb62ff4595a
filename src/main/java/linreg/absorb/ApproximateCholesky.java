package linreg.absorb;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import linreg.stats.Checkpoint;
import linreg.stats.Hashes;
import linreg.stats.KeyedSums;

/**
 * A sparse factor L D Lᵀ that is close to a graph's Laplacian, made by eliminating vertices of low
 * degree first and sampling each clique.
 */
final class ApproximateCholesky {
  private final int size;
  private final int[] order;
  private final double[] inversePivots;

  /** The entries of L, column by column in the order of elimination. */
  private final int[] columnStarts;

  private int[] entryRows = new int[64];
  private double[] entryShares = new double[64];

  /** {@code edges} has the weight of each pair of vertices under the code of {@link #pair}. */
  ApproximateCholesky(int size, KeyedSums edges, Checkpoint checkpoint) {
    this.size = size;
    order = new int[size];
    inversePivots = new double[size];
    columnStarts = new int[size + 1];
    Graph graph = new Graph(size);
    for (int edge = 0; edge < edges.size(); edge++) {
      graph.add((int) (edges.code(edge) >>> 32), (int) edges.code(edge), edges.values()[edge]);
    }
    // An entry is a degree and a vertex. One whose degree has grown goes back in.
    PriorityQueue<Long> queue =
        new PriorityQueue<>(IntStream.range(0, size).mapToObj(graph::entry).toList());
    CliqueSampler sampler = new CliqueSampler();
    for (int step = 0; step < size; ) {
      long entry = queue.remove();
      int vertex = (int) entry;
      if (graph.entry(vertex) > entry) {
        queue.add(graph.entry(vertex));
        continue;
      }
      checkpoint.check();
      int count = graph.remove(vertex);
      addColumn(step++, vertex, graph.neighbours, graph.weights, count);
      sampler.sample(graph.neighbours, graph.weights, count, Hashes.mix(vertex), graph::add);
    }
  }

  static long pair(int first, int second) {
    return (long) Math.min(first, second) << 32 | Math.max(first, second);
  }

  private void addColumn(int step, int vertex, int[] neighbours, double[] weights, int count) {
    int start = columnStarts[step];
    if (start + count > entryRows.length) {
      entryRows = Arrays.copyOf(entryRows, 2 * (start + count));
      entryShares = Arrays.copyOf(entryShares, entryRows.length);
    }
    double pivot = 0;
    for (int i = 0; i < count; i++) {
      pivot += weights[i];
    }
    for (int i = 0; i < count; i++) {
      entryRows[start + i] = neighbours[i];
      entryShares[start + i] = weights[i] / pivot;
    }
    order[step] = vertex;
    // The last vertex of each component is held at 0.
    inversePivots[step] = count == 0 ? 0 : 1 / pivot;
    columnStarts[step + 1] = start + count;
  }

  double[] solve(double[] right) {
    double[] x = right.clone();
    for (int step = 0; step < size; step++) {
      double value = x[order[step]];
      for (int k = columnStarts[step]; k < columnStarts[step + 1]; k++) {
        x[entryRows[k]] += entryShares[k] * value;
      }
    }
    for (int step = size - 1; step >= 0; step--) {
      double value = x[order[step]] * inversePivots[step];
      for (int k = columnStarts[step]; k < columnStarts[step + 1]; k++) {
        value += entryShares[k] * x[entryRows[k]];
      }
      x[order[step]] = value;
    }
    return x;
  }

  /** Each vertex has a list of edges, in which some may repeat or lead to a vertex that is gone. */
  private static final class Graph {
    /** Those of the vertex that was last removed. */
    final int[] neighbours;

    final double[] weights;

    private final int[] heads;
    private final int[] degrees;
    private final boolean[] isGone;
    private final int[] places;
    private int[] targets = new int[64];
    private int[] links = new int[64];
    private double[] edgeWeights = new double[64];
    private int edges = 1;

    Graph(int size) {
      neighbours = new int[size];
      weights = new double[size];
      heads = new int[size];
      degrees = new int[size];
      isGone = new boolean[size];
      places = new int[size];
    }

    long entry(int vertex) {
      return (long) degrees[vertex] << 32 | vertex;
    }

    void add(int first, int second, double weight) {
      if (weight > 0) {
        link(first, second, weight);
        link(second, first, weight);
      }
    }

    private void link(int from, int to, double weight) {
      if (edges == targets.length) {
        targets = Arrays.copyOf(targets, 2 * edges);
        links = Arrays.copyOf(links, 2 * edges);
        edgeWeights = Arrays.copyOf(edgeWeights, 2 * edges);
      }
      targets[edges] = to;
      edgeWeights[edges] = weight;
      links[edges] = heads[from];
      heads[from] = edges++;
      degrees[from]++;
    }

    /** Returns how many neighbours it had. */
    int remove(int vertex) {
      int count = 0;
      for (int edge = heads[vertex]; edge != 0; edge = links[edge]) {
        int target = targets[edge];
        if (!isGone[target]) {
          degrees[target]--;
          if (places[target] >= count || neighbours[places[target]] != target) {
            places[target] = count;
            neighbours[count] = target;
            weights[count++] = 0;
          }
          weights[places[target]] += edgeWeights[edge];
        }
      }
      isGone[vertex] = true;
      return count;
    }
  }
}
