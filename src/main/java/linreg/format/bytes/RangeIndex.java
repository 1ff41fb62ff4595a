package linreg.format.bytes;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import linreg.context.Failure;
import linreg.engine.Jobs;
import linreg.engine.Task;
import org.jspecify.annotations.Nullable;

/**
 * Ranges that each know their first record, line and row.
 *
 * <p>Every range is measured at once, on the guess that its first line starts a record. The guess
 * was right if the range before it ends just there; if not, as after a line break within quotes,
 * the range is measured again from that end.
 *
 * @param findings what the format learnt from each range
 */
public record RangeIndex<X extends Serializable>(
    List<ByteRange> ranges, long rows, List<X> findings) {
  private static final int ROUNDS_IN_PARALLEL = 3;

  /** From the first record of a range to the first of the next. */
  public record Extent<X extends Serializable>(
      long start, long end, long lines, long rows, X finding) implements Serializable {}

  private record Attempt<X extends Serializable>(@Nullable Extent<X> extent)
      implements Serializable {}

  public static <X extends Serializable> RangeIndex<X> build(
      Jobs jobs, List<ByteRange> pieces, Task<ByteRange, Extent<X>> measure) {
    return build(jobs, pieces, List.of(), measure);
  }

  /** {@code known} has the extents of the first pieces, which are not read again. */
  public static <X extends Serializable> RangeIndex<X> build(
      Jobs jobs,
      List<ByteRange> pieces,
      List<Extent<X>> known,
      Task<ByteRange, Extent<X>> measure) {
    List<Attempt<X>> attempts = new ArrayList<>();
    known.forEach(extent -> attempts.add(new Attempt<>(extent)));
    attempts.addAll(attempt(jobs, pieces.subList(known.size(), pieces.size()), measure));
    for (int round = 0; round < ROUNDS_IN_PARALLEL; round++) {
      retryMismatches(jobs, pieces, attempts, measure);
    }
    List<ByteRange> ranges = new ArrayList<>();
    List<X> findings = new ArrayList<>();
    long offset = 0;
    long line = 0;
    long row = 0;
    for (int i = 0; i < pieces.size(); i++) {
      ByteRange piece = pieces.get(i);
      ByteRange range =
          piece.aligned()
              ? piece.at(piece.start(), piece.firstLine(), row)
              : piece.at(offset, line, row);
      Extent<X> extent = attempts.get(i).extent();
      if (extent == null || extent.start() != range.start()) {
        // From a true start, a failure is real and has the right line number.
        List<Extent<X>> certain = new ArrayList<>();
        jobs.run("indexing", List.of(range), measure, certain::add);
        extent = certain.get(0);
      }
      ranges.add(range);
      findings.add(extent.finding());
      offset = extent.end();
      line = range.firstLine() + extent.lines();
      row += extent.rows();
    }
    return new RangeIndex<>(ranges, row, findings);
  }

  private static <X extends Serializable> void retryMismatches(
      Jobs jobs,
      List<ByteRange> pieces,
      List<Attempt<X>> attempts,
      Task<ByteRange, Extent<X>> measure) {
    List<Integer> places = new ArrayList<>();
    List<ByteRange> retries = new ArrayList<>();
    for (int i = 1; i < pieces.size(); i++) {
      Extent<X> before = attempts.get(i - 1).extent();
      Extent<X> own = attempts.get(i).extent();
      if (!pieces.get(i).aligned()
          && before != null
          && (own == null || own.start() != before.end())) {
        places.add(i);
        retries.add(pieces.get(i).at(before.end(), 0, 0));
      }
    }
    List<Attempt<X>> results = attempt(jobs, retries, measure);
    for (int k = 0; k < places.size(); k++) {
      attempts.set(places.get(k), results.get(k));
    }
  }

  private static <X extends Serializable> List<Attempt<X>> attempt(
      Jobs jobs, List<ByteRange> ranges, Task<ByteRange, Extent<X>> measure) {
    List<Attempt<X>> attempts = new ArrayList<>();
    jobs.run(
        "indexing",
        ranges,
        range -> {
          try {
            return new Attempt<>(measure.run(range));
          } catch (Failure perhapsFromAWrongStart) {
            return new Attempt<X>(null);
          }
        },
        attempts::add);
    return attempts;
  }
}
