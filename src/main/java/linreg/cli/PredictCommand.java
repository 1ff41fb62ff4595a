package linreg.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import linreg.format.write.Destination;
import linreg.model.SavedModel;
import linreg.score.GivenRow;
import linreg.score.Predicting;
import linreg.score.Scored;
import linreg.score.Scorer;
import linreg.table.Table;
import linreg.text.Json;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    header = "Add a model's predictions to rows.",
    customSynopsis = "DATA --model MODEL [-o OUT] [options]",
    description =
        "Every row comes out, in order, with its own columns and then prediction. A row with a gap"
            + " that the model does not fill, or a level that it has not seen, gets an empty one.",
    footer = {
      "predict new.csv --model house.model -o priced.csv",
      "predict new.csv --model house.model --interval prediction",
      "predict --model house.model --set rm=6.5 --set lstat=10"
    })
final class PredictCommand implements Action {
  @Mixin final ModelOption model = new ModelOption();

  @Option(
      names = "--set",
      paramLabel = "INPUT=VALUE",
      description = "A cell of one row that stands for DATA. Repeatable.")
  List<String> settings = new ArrayList<>();

  @Option(names = "--residuals", description = "Add residual: the label less the prediction.")
  boolean residuals;

  @Option(
      names = "--interval",
      paramLabel = "KIND",
      description = "Add lower and upper: prediction for a new row, or confidence for the mean.")
  Scored.@Nullable IntervalKind interval;

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "The level of the interval. Default: 0.95.")
  @Nullable Double level;

  @Option(
      names = "--weight",
      paramLabel = "COL",
      description = "The weight of each new row, for its own prediction interval. Default: 1.")
  @Nullable String weight;

  @Mixin final ScaleOption scale = new ScaleOption();
  @Mixin final OutputOptions output = new OutputOptions();
  @Mixin final InputOptions input = new InputOptions();

  @Override
  public void validate(boolean json) {
    model.name();
    if (settings.isEmpty()) {
      input.validate();
    }
    Usage.refuse(!settings.isEmpty() && input.isGiven(), "give DATA or --set, not both.");
    settings.forEach(
        setting ->
            Usage.require(
                setting.contains("="), "--set takes COL=VALUE, not " + Words.quote(setting) + "."));
    output.validate(json && settings.isEmpty());
    Usage.refuse(
        level != null && interval == null,
        "--level is for --interval prediction or --interval confidence.");
    Usage.requireShare("--level", level());
    Usage.refuse(
        weight != null && interval != Scored.IntervalKind.PREDICTION,
        "--weight is for --interval prediction.");
  }

  private Predicting.Request request() {
    return new Predicting.Request(
        residuals, interval == null ? null : new Scored.Interval(interval, level(), weight));
  }

  private double level() {
    return requireNonNullElse(level, 0.95);
  }

  @Override
  public void run(Invocation call) {
    if (settings.isEmpty()) {
      input.protect(call);
    }
    SavedModel saved = model.open(call);
    Destination destination = output.claim(call);
    Scorer scorer = scale.apply(call.scorer(saved), saved, call);
    Table table =
        settings.isEmpty()
            ? scorer.open(input.name(), input.options().keepingEmptyRows())
            : GivenRow.of(call.workspace(), scorer, settings, weight, input.options());
    scale.noteIfTransformed(saved, call);
    if (!settings.isEmpty() && call.json()) {
      if (destination.output() != null) {
        Predicting.predict(scorer, table, request(), destination, call.workspace());
      }
      call.context().print(Json.text(Predicting.single(scorer, table, request(), call.messages())));
      return;
    }
    Predicting.Result result =
        Predicting.predict(scorer, table, request(), destination, call.workspace());
    String account =
        destination.output() == null
            ? ""
            : "wrote "
                + Words.count(result.written().rows(), "row")
                + " to "
                + destination.name()
                + ", "
                + Words.grouped(result.predicted())
                + " with a prediction.";
    OutputOptions.conclude(
        call,
        destination,
        result.written(),
        account,
        () ->
            Json.object(
                "rows",
                Json.object(
                    "read", result.written().tally().read(), "predicted", result.predicted())));
  }
}
