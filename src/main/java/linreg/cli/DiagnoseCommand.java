package linreg.cli;

import java.util.List;
import java.util.stream.Stream;
import linreg.model.SavedModel;
import linreg.report.HtmlReport;
import linreg.report.ScoreView;
import linreg.report.plot.Chart;
import linreg.score.Diagnosing;
import linreg.score.Scatter;
import linreg.score.Scorer;
import linreg.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    header = "Check a model's residuals, and find influential rows.",
    customSynopsis = "DATA --model MODEL [options]",
    description =
        "Tests for unequal spread, non-normality and correlated neighbours, and says what to try."
            + " Influence is given for the training rows only.",
    footer = {
      "diagnose housing.csv --model house.model --plot",
      "diagnose housing.csv --model house.model --report checks.html"
    })
final class DiagnoseCommand implements Action {
  @Mixin final ModelOption model = new ModelOption();
  @Mixin final PictureOptions pictures = new PictureOptions();
  @Mixin final InputOptions input = new InputOptions();

  @Override
  public void validate(boolean json) {
    input.validate();
    model.name();
  }

  @Override
  public void run(Invocation call) {
    input.protect(call);
    SavedModel saved = model.open(call);
    pictures.claim(call);
    Scorer scorer = call.scorer(saved);
    Table table = input.openFor(scorer);

    Diagnosing.Result result =
        Diagnosing.diagnose(scorer, table, pictures.wanted(), call.workspace());

    Scatter scatter = result.evaluation().scatter();
    List<Chart> charts =
        scatter == null
            ? List.of()
            : Stream.concat(
                    Chart.ofFit(scatter, scorer.label()).stream(),
                    Stream.of(Chart.ofQuantiles(scatter)))
                .toList();
    pictures.draft(
        call,
        () ->
            new HtmlReport(saved.inspect())
                .with(result.evaluation(), table.name())
                .with(result.diagnosis()),
        charts);
    pictures.publish(call);
    if (call.json() && result.diagnosis().omitted() != null) {
      call.messages().note(result.diagnosis().omitted());
    }
    call.result(
        result::diagnosis,
        () -> ScoreView.text(result, saved.inspect().summary(), call.terminal()));
    pictures.draw(call, charts);
  }
}
