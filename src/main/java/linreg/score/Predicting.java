package linreg.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import linreg.context.Messages;
import linreg.design.DroppedRows;
import linreg.engine.Workspace;
import linreg.format.write.Destination;
import linreg.format.write.TableWriter;
import linreg.format.write.Written;
import linreg.table.Block;
import linreg.table.Column;
import linreg.table.ComputedCells;
import linreg.table.OverlayBlock;
import linreg.table.Table;
import linreg.table.Tally;
import linreg.text.Decimals;
import linreg.text.Names;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;

/** The {@code predict} command's work. */
public final class Predicting {
  private static final String EMPTY = "empty predictions";

  /** What to add to each row. */
  public record Request(boolean residuals, Scored.@Nullable Interval interval) {}

  /** The rows that were written, and how many of them have a prediction. */
  public record Result(Written written, long predicted) {}

  /** The answer for one row; null where there is none. */
  public record Single(
      @Nullable Double prediction, @Nullable Double lower, @Nullable Double upper) {}

  private Predicting() {}

  public static Result predict(
      Scorer scorer, Table table, Request request, Destination destination, Workspace workspace) {
    Messages messages = workspace.messages();
    Written written =
        TableWriter.write(
            output(scorer, table, request, destination, messages), destination, workspace);
    destination.publish();

    written.tally().report(messages);
    Predictor.warnOfUndeterminedRows(written.tally(), messages);
    long empty = written.tally().counts(EMPTY).getOrDefault("", 0L);
    if (empty > 0) {
      messages.warn(
          "no prediction for "
              + Words.grouped(empty)
              + " of "
              + Words.count(written.rows(), "row")
              + ": "
              + whyEmpty(written.tally())
              + ".");
    }
    return new Result(written, written.rows() - empty);
  }

  static String whyEmpty(Tally tally) {
    DroppedRows dropped = tally.finding(DroppedRows.class, DroppedRows::new);
    return dropped.rows() > 0
        ? dropped.describe()
        : "the model gives no number, as for a missing value or a level that training did not see";
  }

  /** The first row's prediction, for {@code --set}. */
  public static Single single(Scorer scorer, Table table, Request request, Messages messages) {
    Scored scored =
        scorer.score(table, new Scored.Wanted(Scored.Known.FEATURES_ONLY, request.interval()));
    List<Single> found = new ArrayList<>();
    Tally tally =
        scored
            .table()
            .readFirst(
                1,
                block -> {
                  IntFunction<@Nullable Double> added =
                      i -> Decimals.defined(block.column(scored.prediction() + i).number(0));
                  found.add(
                      request.interval() == null
                          ? new Single(added.apply(0), null, null)
                          : new Single(added.apply(0), added.apply(1), added.apply(2)));
                });
    Predictor.warnOfUndeterminedRows(tally, messages);
    Single single = found.isEmpty() ? new Single(null, null, null) : found.get(0);
    if (single.prediction() == null) {
      messages.warn("no prediction for 1 of 1 row: " + whyEmpty(tally) + ".");
    }
    return single;
  }

  /** The input's columns, then prediction, residual, lower and upper. */
  private static Table output(
      Scorer scorer, Table table, Request request, Destination destination, Messages messages) {
    boolean packed =
        table.isSparse()
            && table.width() > SparseText.WIDEST_DENSE
            && destination.format() != Destination.OutputFormat.LIBSVM;
    Table input = packed ? SparseText.append(table, messages) : table;
    Scored scored =
        scorer.score(
            input,
            new Scored.Wanted(
                request.residuals() ? Scored.Known.LABEL : Scored.Known.FEATURES_ONLY,
                request.interval()));
    int prediction = scored.prediction();
    int label = scored.label();
    String labelName = label < 0 ? "" : scored.table().column(label).name();
    int residual = scored.table().width();
    Table extended =
        scored
            .table()
            .appending(
                List.of(Column.declared("\0residual", Column.Kind.NUMBER)),
                tally ->
                    block -> {
                      double[] predictions = block.column(prediction).numbers();
                      tally
                          .counter(EMPTY, "")
                          .add(
                              Block.rowsWhere(block.size(), row -> Double.isNaN(predictions[row]))
                                  .length);
                      if (label < 0) {
                        return block;
                      }
                      double[] labels = block.numbers(label, labelName);
                      double[] residuals = new double[block.size()];
                      Arrays.setAll(residuals, row -> labels[row] - predictions[row]);
                      return new OverlayBlock(block)
                          .with(residual, ComputedCells.ofNumbers(residuals));
                    });
    List<Integer> kept =
        new ArrayList<>(
            packed
                ? List.of(0, table.width())
                : IntStream.range(0, table.width()).boxed().toList());
    List<Column> columns = new ArrayList<>(kept.stream().map(input::column).toList());
    BiConsumer<String, Integer> add =
        (name, place) -> {
          columns.add(
              Column.declared(freeName(name, columns, table, messages), Column.Kind.NUMBER));
          kept.add(place);
        };
    add.accept("prediction", prediction);
    if (request.residuals()) {
      add.accept("residual", residual);
    }
    if (request.interval() != null) {
      add.accept("lower", prediction + 1);
      add.accept("upper", prediction + 2);
    }
    return extended.select(kept.stream().mapToInt(place -> place).toArray()).withColumns(columns);
  }

  private static String freeName(
      String wanted, List<Column> columns, Table table, Messages messages) {
    String name = Names.unused(wanted, columns.stream().map(Column::name).toList());
    if (!name.equals(wanted)) {
      messages.note(
          table.name()
              + " already has a column "
              + Words.quote(wanted)
              + ", so the new one is "
              + Words.quote(name)
              + ".");
    }
    return name;
  }
}
