package linreg.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import linreg.export.PipelineShape;
import linreg.fit.Estimator;
import linreg.format.read.Tables;
import linreg.infer.FitSummary;
import linreg.infer.StandardErrors;
import linreg.model.Inspection;
import linreg.model.ModelTables;
import linreg.model.ModelWriter;
import linreg.model.SavedModel;
import linreg.report.FitView;
import linreg.report.HtmlReport;
import linreg.report.ModelView;
import linreg.report.plot.Chart;
import linreg.score.Evaluation;
import linreg.score.Scored;
import linreg.spark.SparkMlSolvers;
import linreg.storage.Output;
import linreg.storage.Storage;
import linreg.text.Secrets;
import linreg.train.TrainRequest;
import linreg.train.Training;
import linreg.train.Updating;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    header = "Fit a linear model, and print its coefficients and fit.",
    customSynopsis = "DATA --label COL [options]",
    description =
        "Text columns become categories. Rows with a missing value are dropped and counted. What"
            + " --fill, --derive and --scale learn comes from the training rows alone, and is saved"
            + " with the model.",
    footer = {
      "train housing.csv --label medv --model house.model",
      "train sales.csv --formula 'log(sales) ~ price * region' --se hc3",
      "train jobs.csv --formula 'wage ~ tenure | worker' --cluster worker",
      "train wide.csv --label y --cv 10 --reg-param auto --elastic-net 1"
    })
final class TrainCommand implements Action {
  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "Save the model in this directory.")
  @Nullable String model;

  @Option(
      names = "--estimates",
      paramLabel = "OUT",
      description = "Write the coefficient table to this file, in any output format.")
  @Nullable String estimates;

  @Option(
      names = "--update",
      paramLabel = "MODEL",
      description =
          "Add the rows of DATA to this saved model, whose terms and penalty stay. The result is"
              + " that of training on all rows.")
  @Nullable String update;

  @Spec @Nullable CommandSpec spec;
  @Mixin final TermOptions terms = new TermOptions();
  @Mixin final PanelOptions panel = new PanelOptions();
  @Mixin final EstimatorOptions estimator = new EstimatorOptions();
  @Mixin final AssessmentOptions assessment = new AssessmentOptions();
  @Mixin final PictureOptions pictures = new PictureOptions();
  @Mixin final InputOptions input = new InputOptions();

  @Override
  public void validate(boolean json) {
    input.validate();
    Usage.refuse(
        input.name().equals("-") && "-".equals(assessment.test),
        "stdin can be DATA or --test, not both.");
    TableOutput.validate("--estimates", estimates);
    if (update != null) {
      refuseOptionsOfTheModel();
    }
    PanelOptions.validate(request(List.of()), terms.scale);
  }

  private void refuseOptionsOfTheModel() {
    Set<Class<?>> groups =
        Set.of(
            TermOptions.class, PanelOptions.class, EstimatorOptions.class, AssessmentOptions.class);
    for (OptionSpec option : requireNonNull(spec).commandLine().getParseResult().matchedOptions()) {
      String name = option.longestName();
      boolean isRobust = name.equals("--se") || name.equals("--cluster");
      Usage.refuse(
          groups.contains(((Field) option.userObject()).getDeclaringClass())
              && !name.equals("--label")
              && !name.equals("--test"),
          "--update keeps the saved model's terms and estimator"
              + (isRobust ? ", and its sums cannot give robust errors" : "")
              + ", so leave "
              + name
              + " out.");
    }
  }

  private Training.Trained train(SavedModel.@Nullable Own old, Invocation call) {
    TrainRequest request = request(call.arguments());
    Training training =
        new Training(
            old == null ? request : Updating.inherit(old, request, call.messages()),
            call.workspace(),
            call.expressions(),
            new SparkMlSolvers(call.workspace()));
    return old == null
        ? training.train(input.open(call, terms.derivations))
        : training.update(old.model(), input.openFor(call.scorer(old)));
  }

  private TrainRequest request(List<String> arguments) {
    Estimator chosen = estimator.estimator(assessment.cv != null || assessment.folds != null);
    assessment.validate(chosen);
    return new TrainRequest(
        terms.request(assessment, panel, chosen.isPenalised()),
        chosen,
        requireNonNullElse(assessment.errors, StandardErrors.CLASSIC),
        assessment.lag,
        assessment.level,
        assessment.cv == null ? OptionalInt.empty() : OptionalInt.of(assessment.cv),
        new TrainRequest.Choice(assessment.stepwise, assessment.oneStandardError),
        assessment.testRows(),
        assessment.seed,
        model != null
            || pictures.wanted()
            || !(assessment.testRows() instanceof TrainRequest.NoTest),
        Secrets.inArguments(arguments).stream().map(ShellWords::quote).collect(joining(" ")));
  }

  @Override
  public void run(Invocation call) {
    Storage storage = call.workspace().storage();
    input.protect(call);
    if (assessment.test != null) {
      Tables.requirePresent(call.workspace(), assessment.test);
      storage.protect(assessment.test);
    }
    if (update != null) {
      storage.protect(update);
    }
    SavedModel.Own old = update == null ? null : call.openModel(update).own("--update");
    Output saved =
        model == null ? null : storage.claim(model, Output.Kind.DIRECTORY, pictures.overwrite);
    TableOutput table = TableOutput.claim(call, estimates, pictures.overwrite);
    pictures.claim(call);

    Training.Trained trained = train(old, call);
    boolean scales =
        terms.scale
            || (old != null
                && old.stages().stream()
                    .anyMatch(stage -> stage.type().contains("StandardScaler")));
    Inspection found = SavedModel.Own.unsaved(trained.model()).inspect();
    table.draft(() -> ModelTables.estimates(found, call.workspace()));
    List<Chart> charts = pictures.wanted() ? charts(trained, call) : List.of();
    pictures.draft(call, () -> new HtmlReport(found), charts);
    if (saved != null) {
      ModelWriter.write(
          trained.model(),
          PipelineShape.of(trained.rows(), scales ? trained.moments() : null),
          saved);
      call.context().cancellation().check();
      saved.publish();
    }
    table.publish("estimates");
    pictures.publish(call);
    call.result(() -> ModelView.fit(found), () -> new FitView(found).text(call.terminal()));
    pictures.draw(call, charts);
    call.messages()
        .note(
            saved == null
                ? "to save this model, add --model DIR."
                : "saved the model. Next: linreg predict DATA --model "
                    + ShellWords.quote(saved.name()));
  }

  private static List<Chart> charts(Training.Trained trained, Invocation call) {
    Scored scored =
        call.scorer(SavedModel.Own.unsaved(trained.model()))
            .score(trained.rows(), Scored.Wanted.LABEL);
    FitSummary summary = trained.model().summary();
    List<Chart> charts =
        new ArrayList<>(
            Chart.ofFit(requireNonNull(Evaluation.of(scored, true).scatter()), summary.label()));
    charts.addAll(Chart.ofTraining(summary));
    return charts;
  }
}
