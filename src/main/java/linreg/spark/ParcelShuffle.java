package linreg.spark;

import java.io.Serializable;
import java.util.Comparator;
import java.util.Iterator;
import linreg.engine.Parcel;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Sends parcels to the partition of their bucket. Spark's sort gives them one order, however they
 * arrive.
 */
final class ParcelShuffle extends Partitioner {
  private static final long serialVersionUID = 1;

  private record Key(int bucket, int piece, long number) implements Comparable<Key>, Serializable {
    private static final Comparator<Key> ORDER =
        Comparator.comparingInt(Key::bucket)
            .thenComparingInt(Key::piece)
            .thenComparingLong(Key::number);

    @Override
    public int compareTo(Key other) {
      return ORDER.compare(this, other);
    }
  }

  private final int partitions;

  private ParcelShuffle(int partitions) {
    this.partitions = partitions;
  }

  static <V> JavaRDD<Parcel<V>> sort(JavaRDD<Parcel<V>> parcels, int partitions) {
    return parcels
        .mapPartitionsToPair(ParcelShuffle::withKeys)
        .repartitionAndSortWithinPartitions(new ParcelShuffle(partitions))
        .values();
  }

  private static <V> Iterator<Tuple2<Key, Parcel<V>>> withKeys(Iterator<Parcel<V>> parcels) {
    int piece = TaskContext.getPartitionId();
    return new Iterator<>() {
      private long number;

      @Override
      public boolean hasNext() {
        return parcels.hasNext();
      }

      @Override
      public Tuple2<Key, Parcel<V>> next() {
        Parcel<V> parcel = parcels.next();
        return new Tuple2<>(new Key(parcel.bucket(), piece, number++), parcel);
      }
    };
  }

  @Override
  public int numPartitions() {
    return partitions;
  }

  @Override
  public int getPartition(Object key) {
    return ((Key) key).bucket() % partitions;
  }
}
