package linreg.cli;

import java.util.ArrayList;
import java.util.List;
import linreg.format.write.Destination;
import linreg.format.write.Written;
import linreg.report.RowsView;
import linreg.text.Json;
import linreg.text.Words;
import linreg.transform.Cleaning;
import linreg.transform.Derivation;
import linreg.transform.Fills;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    header = "Fill, derive, filter or convert a table.",
    customSynopsis = "DATA [-o OUT] [options]",
    description =
        "The steps are applied in the order in which they are listed here. With none, the file is"
            + " converted. Cells that no step changes keep their text.",
    footer = {
      "clean raw.xlsx -o tidy.csv",
      "clean blocks.csv --fill median --derive 'size=rooms/homes' -o tidy.csv",
      "clean sales.csv --where 'year(day) >= 2020' --dedupe -o new.parquet"
    })
final class CleanCommand implements Action {
  @Option(names = "--rename", paramLabel = "COL=NEW", description = "Rename a column. Repeatable.")
  List<String> renames = new ArrayList<>();

  @Option(
      names = "--fill",
      paramLabel = "COL=HOW",
      description =
          "Fill gaps with mean, median, mode or a value; mean or median alone fills all columns,"
              + " and text with (missing). Repeatable.")
  List<String> fills = new ArrayList<>();

  @Option(
      names = "--derive",
      paramLabel = "NAME=EXPR",
      description = "Add or replace a column, by a Spark SQL expression. Repeatable.")
  List<String> derivations = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "EXPR",
      description = "Keep the rows where this holds. Repeatable.")
  List<String> conditions = new ArrayList<>();

  @Option(
      names = "--select",
      paramLabel = "COLS",
      description = "Keep these columns, in this order.")
  List<String> select = new ArrayList<>();

  @Option(names = "--drop", paramLabel = "COLS", description = "Leave these columns out.")
  List<String> drop = new ArrayList<>();

  @Option(names = "--drop-missing", description = "Drop rows with a missing value.")
  boolean dropMissing;

  @Option(names = "--dedupe", description = "Keep the first of equal rows.")
  boolean dedupe;

  @Option(
      names = "--drop-outliers",
      paramLabel = "COLS",
      description = "Drop rows beyond 1.5 interquartile ranges in these columns.")
  List<String> outliers = new ArrayList<>();

  @Mixin final OutputOptions output = new OutputOptions();
  @Mixin final InputOptions input = new InputOptions();

  @Override
  public void validate(boolean json) {
    input.validate();
    output.validate(json);
    renames.forEach(
        rename ->
            Usage.require(
                rename.matches("(?s).*=.*\\S.*"),
                "--rename takes OLD=NEW, not " + Words.quote(rename) + "."));
    fills.forEach(Fills::validate);
    derivations.forEach(Derivation::validate);
  }

  @Override
  public void run(Invocation call) {
    input.protect(call);
    Destination destination = output.claim(call);
    Cleaning.Result result =
        Cleaning.clean(
            input.open(call, derivations),
            new Cleaning.Request(
                renames,
                fills,
                derivations,
                conditions,
                select,
                drop,
                dropMissing,
                dedupe,
                outliers),
            destination,
            call.workspace(),
            call.expressions());
    Written written = result.written();
    OutputOptions.conclude(
        call,
        destination,
        written,
        RowsView.cleaned(result, destination.name()),
        () ->
            Json.object(
                "rows",
                Json.object("read", written.tally().read(), "written", written.rows()),
                "filled",
                result.filled(),
                "dropped",
                result.dropped()));
  }
}
