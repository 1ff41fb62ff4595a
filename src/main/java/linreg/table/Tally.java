package linreg.table;

import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import linreg.context.Messages;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;

/** What one pass met on its way, beside its result. */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  private final LinkedHashMap<String, Counter> counters = new LinkedHashMap<>();
  private final HashMap<Class<?>, Finding> findings = new HashMap<>();
  private long read;
  private long blank;
  private long skipped;
  private @Nullable BadRow firstBad;
  private long firstBadRowNumber;
  private @Nullable String footer;
  private @Nullable String total;

  /** One count, fetched once so that a loop need not look it up. */
  public static final class Counter implements Serializable {
    private static final long serialVersionUID = 1;

    private long count;

    public void add(long more) {
      count += more;
    }
  }

  /** More than a count, that a step has to tell. */
  public interface Finding extends Serializable {
    /** Adds what a later task found, which is of the same class. */
    void absorb(Finding later);
  }

  public <F extends Finding> F finding(Class<F> kind, Supplier<F> empty) {
    return kind.cast(findings.computeIfAbsent(kind, key -> empty.get()));
  }

  public Counter counter(String group, String name) {
    return counters.computeIfAbsent(group + "\0" + name, key -> new Counter());
  }

  /** The counts of a group, in the order in which they were set up. */
  public Map<String, Long> counts(String group) {
    Map<String, Long> counts = new LinkedHashMap<>();
    counters.forEach(
        (key, counter) -> {
          if (key.startsWith(group + "\0")) {
            counts.put(key.substring(group.length() + 1), counter.count);
          }
        });
    return counts;
  }

  void countRows(int rows) {
    read += rows;
  }

  public void countBlank() {
    blank++;
  }

  public void sawFooter(String place) {
    footer = place;
  }

  public void sawTotal(String place) {
    total = place;
  }

  /**
   * Counts a row that is left out. Unless the pass skips bad rows, it ends with the first of them.
   */
  void reject(long rowNumber, BadRow bad) {
    if (skipped++ == 0 || rowNumber < firstBadRowNumber) {
      firstBad = bad;
      firstBadRowNumber = rowNumber;
    }
  }

  void failAtBadRow() {
    if (firstBad != null) {
      throw firstBad;
    }
  }

  /** Data rows in the input, whatever became of them. */
  public long read() {
    return read;
  }

  public long skipped() {
    return skipped;
  }

  public Tally combine(Tally later) {
    later.counters.forEach(
        (key, counter) -> counters.computeIfAbsent(key, k -> new Counter()).count += counter.count);
    later.findings.forEach(
        (kind, finding) -> {
          Finding earlier = findings.putIfAbsent(kind, finding);
          if (earlier != null) {
            earlier.absorb(finding);
          }
        });
    read += later.read;
    blank += later.blank;
    skipped += later.skipped;
    firstBad = firstBad != null ? firstBad : later.firstBad;
    footer = footer != null ? footer : later.footer;
    total = total != null ? total : later.total;
    return this;
  }

  /** Says which lines were not rows, and which rows were bad. For the last pass of a command. */
  public void report(Messages messages) {
    if (blank > 0) {
      messages.note("passed over " + Words.count(blank, "blank row") + ".");
    }
    if (footer != null) {
      messages.note("passed over the footer at " + footer + ".");
    }
    if (total != null) {
      messages.warn(
          total
              + " looks like a row of totals, and was read as data. If it is one, remove it, or"
              + " filter it out with clean --where.");
    }
    if (firstBad != null) {
      messages.warn(
          "skipped "
              + Words.count(skipped, "bad row")
              + ". The first: "
              + firstBad.problem()
              + ".");
    }
  }
}
