package linreg.fit;

import java.util.TreeMap;
import linreg.context.Failure;
import linreg.design.DroppedRows;
import linreg.design.EncodedBlock;
import linreg.design.EncodedSink;
import linreg.design.Encoder;
import linreg.design.Plan;
import linreg.stats.ColumnMoments;
import linreg.stats.CrossProducts;
import linreg.stats.Moments;
import linreg.table.BlockSink;
import linreg.table.Limits;
import linreg.table.Table;
import linreg.table.Tally;
import linreg.text.Words;

/** The first pass of every fit, and for least squares the only one. */
public final class SumsPass extends EncodedSink<SumsPass> {
  private static final long serialVersionUID = 1;

  /**
   * Beyond so many columns or folds, sending the sums costs more than balancing the tasks gains.
   */
  private static final int LIGHT_SIZE = 100;

  private static final int LIGHT_FOLDS = 20;

  /** How much is summed. */
  public enum Extent {
    CROSS_PRODUCTS,
    /** For a design too wide for a matrix. */
    COLUMN_MOMENTS
  }

  /** The sums, and what became of the other rows. */
  public record Result(Sums sums, DroppedRows dropped, Tally tally) {}

  private final int size;
  private final Extent extent;
  private final Folds folds;
  private final TreeMap<String, Moments> byFold = new TreeMap<>();

  private SumsPass(Encoder encoder, Extent extent, Folds folds) {
    super(encoder);
    this.size = encoder.size();
    this.extent = extent;
    this.folds = folds;
  }

  public static Result run(Plan plan, Extent extent, Folds folds) {
    Encoder encoder = plan.encoder();
    BlockSink.Factory<SumsPass> factory = () -> new SumsPass(encoder, extent, folds);
    boolean isLight =
        isLight(encoder.size())
            && (folds instanceof Folds.None
                || (folds instanceof Folds.Dealt dealt && dealt.count() <= LIGHT_FOLDS));
    Table.Scanned<SumsPass> pass =
        isLight
            ? plan.table().scan("fitting", factory)
            : plan.table().scanInFewTasks("fitting", factory);
    return new Result(
        pass.result().sums(plan.recipe().design().intercept()),
        pass.result().dropped(),
        pass.tally());
  }

  /** Whether cross-products of this size are cheap to send, so that a pass may have many tasks. */
  static boolean isLight(int size) {
    return size <= LIGHT_SIZE;
  }

  private Sums sums(boolean intercept) {
    if (folds instanceof Folds.None && !byFold.isEmpty()) {
      return Sums.of(byFold.firstEntry().getValue(), intercept);
    }
    return new Sums(byFold.values().stream().reduce(empty(), Moments::combine), byFold, intercept);
  }

  private Moments empty() {
    return extent == Extent.CROSS_PRODUCTS ? new CrossProducts(size) : new ColumnMoments(size);
  }

  @Override
  protected void acceptEncoded(EncodedBlock block) {
    folds
        .split(block)
        .forEach(
            (fold, rows) -> {
              Moments moments = byFold.computeIfAbsent(fold, key -> empty());
              checkFoldCount();
              moments.accept(rows);
            });
  }

  @Override
  protected SumsPass merge(SumsPass later) {
    later.byFold.forEach((fold, moments) -> byFold.merge(fold, moments, Moments::combine));
    checkFoldCount();
    return this;
  }

  private void checkFoldCount() {
    if (byFold.size() > Limits.FOLDS) {
      throw Failure.data(
          "--folds names a column with more than the limit of "
              + Words.count(Limits.FOLDS, "value")
              + ". Derive one with fewer.");
    }
  }
}
