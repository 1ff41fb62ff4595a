package linreg.stats;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.HashSet;
import org.jspecify.annotations.Nullable;

/**
 * Counts distinct values: exactly up to a limit, and by HyperLogLog, to about 1%, beyond it. The
 * DataSketches that comes with Spark cannot serialise a sketch on Java 25, so it is of no use in a
 * task.
 */
public final class DistinctCounter implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int PRECISION = 14;

  private final int limit;
  private final HashSet<Long> hashes = new HashSet<>();

  /** For each bucket of hashes, one more than the longest run of leading zeros. */
  private byte @Nullable [] registers;

  public DistinctCounter(int limit) {
    this.limit = limit;
  }

  public void accept(String text) {
    accept(Hashes.hash(text));
  }

  public void accept(long value) {
    add(Hashes.mix(value));
  }

  private void add(long hash) {
    if (registers != null) {
      int bucket = (int) (hash >>> (Long.SIZE - PRECISION));
      registers[bucket] =
          (byte) Math.max(registers[bucket], Long.numberOfLeadingZeros(hash << PRECISION | 1) + 1);
    } else if (hashes.add(hash) && hashes.size() > limit) {
      registers();
    }
  }

  private byte[] registers() {
    if (registers == null) {
      registers = new byte[1 << PRECISION];
      hashes.forEach(this::add);
      hashes.clear();
    }
    return requireNonNull(registers);
  }

  public DistinctCounter combine(DistinctCounter other) {
    other.hashes.forEach(this::add);
    if (other.registers != null) {
      byte[] own = registers();
      for (int i = 0; i < own.length; i++) {
        own[i] = (byte) Math.max(own[i], other.registers[i]);
      }
    }
    return this;
  }

  public boolean isExact() {
    return registers == null;
  }

  public long count() {
    if (registers == null) {
      return hashes.size();
    }
    double buckets = registers.length;
    double harmonic = 0;
    int empty = 0;
    for (byte register : registers) {
      harmonic += Math.scalb(1.0, -register);
      empty += register == 0 ? 1 : 0;
    }
    double estimate = 0.7213 / (1 + 1.079 / buckets) * buckets * buckets / harmonic;
    // While many buckets are empty, their share is the better witness.
    return Math.round(
        estimate < 3 * buckets && empty > 0 ? buckets * Math.log(buckets / empty) : estimate);
  }
}
