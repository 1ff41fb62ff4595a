package linreg.fit;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linreg.context.Failure;
import linreg.design.EncodedBlock;
import linreg.design.EncodedSink;
import linreg.design.Encoder;
import linreg.design.Plan;
import linreg.stats.ColumnMoments;
import linreg.stats.CrossProducts;
import linreg.stats.Moments;
import linreg.table.BlockSink;
import linreg.table.Table;
import linreg.text.Words;

/**
 * The first pass of every fit: cross-products by fold, or for a wide design only column moments.
 */
final class Summation extends EncodedSink<Summation> {
  private static final long serialVersionUID = 1;

  /** Beyond this many columns, sending the sums costs more than balancing the tasks gains. */
  private static final int LIGHT_SIZE = 100;

  private final int size;
  private final boolean full;
  private final Folds folds;
  private final HashMap<String, CrossProducts> products = new HashMap<>();
  private final HashMap<String, ColumnMoments> moments = new HashMap<>();

  private Summation(Encoder encoder, boolean full, Folds folds) {
    super(encoder);
    this.size = encoder.size();
    this.full = full;
    this.folds = folds;
  }

  static Table.Scanned<Summation> of(Plan plan, boolean full, Folds folds) {
    Encoder encoder = plan.encoder();
    BlockSink.Factory<Summation> factory = () -> new Summation(encoder, full, folds);
    return encoder.size() > LIGHT_SIZE || folds.names().size() > 20
        ? plan.table().scanInFewTasks("fitting", factory)
        : plan.table().scan("fitting", factory);
  }

  @Override
  protected void acceptEncoded(EncodedBlock block) {
    folds
        .split(block)
        .forEach(
            (fold, rows) -> {
              Moments sums = full ? products.get(fold) : moments.get(fold);
              if (sums == null) {
                sums =
                    full
                        ? open(products, fold, new CrossProducts(size))
                        : open(moments, fold, new ColumnMoments(size));
              }
              sums.accept(rows);
            });
  }

  private static <M> M open(Map<String, M> byFold, String fold, M sums) {
    if (byFold.size() == TrainRequest.MOST_FOLDS) {
      throw Failure.data(
          "--folds names a column with more than the limit of "
              + Words.count(TrainRequest.MOST_FOLDS, "value")
              + ". Derive one with fewer.");
    }
    byFold.put(fold, sums);
    return sums;
  }

  @Override
  protected Summation merge(Summation later) {
    later.products.forEach((fold, sums) -> products.merge(fold, sums, CrossProducts::combine));
    later.moments.forEach((fold, sums) -> moments.merge(fold, sums, ColumnMoments::combine));
    return this;
  }

  List<String> foldNames() {
    return (full ? products.keySet() : moments.keySet()).stream().sorted().toList();
  }

  Moments fold(String name) {
    return requireNonNull(full ? products.get(name) : moments.get(name));
  }

  Moments total() {
    List<String> names = foldNames();
    if (names.size() == 1) {
      return fold(names.get(0));
    }
    return full
        ? names.stream().map(products::get).reduce(new CrossProducts(size), CrossProducts::combine)
        : allBut("");
  }

  /** The training rows of a fold. */
  Moments without(Moments total, String name) {
    return total instanceof CrossProducts all
        ? all.without((CrossProducts) fold(name))
        : allBut(name);
  }

  private ColumnMoments allBut(String name) {
    return foldNames().stream()
        .filter(other -> !other.equals(name))
        .map(moments::get)
        .reduce(new ColumnMoments(size), ColumnMoments::combine);
  }
}
