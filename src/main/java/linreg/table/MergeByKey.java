package linreg.table;

import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import linreg.engine.Items;
import linreg.engine.Jobs;
import linreg.engine.Task;
import linreg.stats.RowPermutation;
import org.jspecify.annotations.Nullable;

/**
 * A pass that merges values by key, for keys that may be as many as the rows. Each task merges what
 * it reads; a shuffle then brings the values of each key together, in the order of the input.
 *
 * @param mostKeys how many values a task may hold before it sends them on
 */
public record MergeByKey<K, V>(Collector<K, V> collector, Merger<V> merger, int mostKeys)
    implements Serializable {
  /** The keys of one bucket are in memory at once. They come from about this much input. */
  private static final long BYTES_PER_BUCKET = 4 << 20;

  /**
   * Merges the rows of a block into the values so far. Equal keys must have equal hash codes in
   * every JVM.
   */
  @FunctionalInterface
  public interface Collector<K, V> extends Serializable {
    void collect(Block block, Map<K, V> values);
  }

  /** May change and return its first argument. */
  @FunctionalInterface
  public interface Merger<V> extends BinaryOperator<V>, Serializable {}

  /** Hands the whole value of every key to one of a few tasks, and their results over in order. */
  public <R> void run(
      String activity, Table table, Task<Iterator<V>, R> finish, Consumer<R> inOrder) {
    int buckets = (int) (table.bytes() / BYTES_PER_BUCKET + 1);
    table
        .jobs()
        .shuffle(
            activity,
            table.slices(),
            (Slice slice) -> partialMerges(slice).flatMap(values -> parcels(values, buckets)),
            Math.min(buckets, table.plannedCores()),
            parcels -> finish.run(new WholeValues(parcels)),
            inOrder);
  }

  private Items<Map<K, V>> partialMerges(Slice slice) {
    Items<Block> blocks = slice.open(new Tally());
    return new Items<>() {
      @Override
      public @Nullable Map<K, V> next() throws IOException {
        Map<K, V> values = new LinkedHashMap<>();
        Block block;
        while (values.size() < mostKeys && (block = blocks.next()) != null) {
          collector.collect(block, values);
        }
        return values.isEmpty() ? null : values;
      }

      @Override
      public void close() throws IOException {
        blocks.close();
      }
    };
  }

  private List<Jobs.Parcel<Map<K, V>>> parcels(Map<K, V> values, int buckets) {
    Map<Integer, Map<K, V>> byBucket = new TreeMap<>();
    values.forEach(
        (key, value) ->
            byBucket
                .computeIfAbsent(
                    Math.floorMod(RowPermutation.mix(key.hashCode()), buckets),
                    bucket -> new LinkedHashMap<>())
                .put(key, value));
    return byBucket.entrySet().stream()
        .map(bucket -> new Jobs.Parcel<>(bucket.getKey(), bucket.getValue()))
        .toList();
  }

  /** Merges one bucket at a time. */
  private final class WholeValues implements Iterator<V> {
    private final Iterator<Jobs.Parcel<Map<K, V>>> parcels;
    private Jobs.@Nullable Parcel<Map<K, V>> ahead;
    private Iterator<V> merged = Collections.emptyIterator();

    WholeValues(Iterator<Jobs.Parcel<Map<K, V>>> parcels) {
      this.parcels = parcels;
      ahead = parcels.hasNext() ? parcels.next() : null;
    }

    @Override
    public boolean hasNext() {
      if (!merged.hasNext() && ahead != null) {
        Map<K, V> whole = new LinkedHashMap<>();
        int bucket = ahead.bucket();
        while (ahead != null && ahead.bucket() == bucket) {
          Jobs.stopIfCancelled();
          ahead.content().forEach((key, value) -> whole.merge(key, value, merger));
          ahead = parcels.hasNext() ? parcels.next() : null;
        }
        merged = whole.values().iterator();
      }
      return merged.hasNext();
    }

    @Override
    public V next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      return merged.next();
    }
  }
}
