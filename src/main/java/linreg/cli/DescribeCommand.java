package linreg.cli;

import java.util.ArrayList;
import java.util.List;
import linreg.describe.Describing;
import linreg.describe.Description;
import linreg.describe.FirstRows;
import linreg.report.DescriptionView;
import linreg.table.Table;
import linreg.text.Json;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    header = "Summarise each column, or show some rows.",
    customSynopsis = "DATA [options]",
    description =
        "Bad cells and ragged rows are counted, not refused. Quartiles and distinct counts are"
            + " exact up to 100,000 rows, and marked where they are estimates.",
    footer = {
      "describe housing.csv --label medv",
      "describe sales.xlsx --columns region --counts region",
      "describe housing.csv --head 5 --sort medv:desc"
    })
final class DescribeCommand implements Action {
  private static final int MOST_ROWS = 100_000;

  @Option(names = "--columns", paramLabel = "COLS", description = "Only these columns.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--label",
      paramLabel = "COL",
      description = "Add each column's correlation with this one.")
  @Nullable String label;

  @Option(
      names = "--counts",
      paramLabel = "COL",
      description = "List this column's commonest values.")
  @Nullable String counts;

  @Option(names = "--head", paramLabel = "N", description = "Show the first N rows instead.")
  @Nullable Integer head;

  @Option(
      names = "--sort",
      paramLabel = "COL",
      description = "Sort for --head; COL:desc puts the largest first.")
  @Nullable String sort;

  @Option(names = "--distinct", description = "Show each different row once, for --head.")
  boolean distinct;

  @Mixin final InputOptions input = new InputOptions();

  @Override
  public void validate(boolean json) {
    input.validate();
    Usage.refuse(
        head == null && (sort != null || distinct), "--sort and --distinct are for --head N.");
    Usage.refuse(
        head != null && (label != null || counts != null),
        "--head shows rows, so it does not go with --label or --counts.");
    Usage.require(
        head == null || (head >= 1 && head <= MOST_ROWS),
        "--head takes 1 to " + Words.grouped(MOST_ROWS) + " rows.");
  }

  @Override
  public void run(Invocation call) {
    Table table = input.open(call);
    if (head == null) {
      Description found = Describing.describe(table, columns, label, counts, call.messages());
      call.result(
          () -> DescriptionView.json(found), () -> DescriptionView.text(found, call.terminal()));
    } else {
      FirstRows.Rows rows = FirstRows.of(table, columns, head, sort, distinct, call.messages());
      call.result(
          () -> Json.object("rows", table.inputRows(), "head", DescriptionView.json(rows)),
          () -> DescriptionView.text(rows, call.terminal()));
    }
  }
}
