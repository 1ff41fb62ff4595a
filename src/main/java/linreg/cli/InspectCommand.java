package linreg.cli;

import java.util.ArrayList;
import java.util.List;
import linreg.model.Comparability;
import linreg.model.Inspection;
import linreg.model.SavedModel;
import linreg.report.ModelView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    header = "Show a saved model, or several side by side.",
    customSynopsis = "MODEL... [options]",
    description =
        "Shows what train printed, the columns that the model needs, its Spark stages and where it"
            + " came from.",
    footer = {"inspect-model house.model", "inspect-model small.model full.model --markdown"})
final class InspectCommand implements Action {
  @Parameters(
      arity = "0..*",
      paramLabel = "MODEL",
      description = "A directory that train --model, or Spark, saved.")
  List<String> models = new ArrayList<>();

  @Option(names = "--markdown", description = "Print the table as Markdown.")
  boolean markdown;

  @Override
  public void validate(boolean json) {
    Usage.refuse(
        models.isEmpty(), "MODEL is missing: name the directory that train --model saved.");
    Usage.refuse(json && markdown, "give --json or --markdown, not both.");
  }

  @Override
  public void run(Invocation call) {
    List<SavedModel> saved = models.stream().map(call::openModel).toList();
    for (SavedModel model : saved) {
      if (model instanceof SavedModel.Own own) {
        own.model().warnIfOutdated(call.messages());
      }
    }
    SavedModel first = saved.get(0);
    for (SavedModel other : saved.subList(1, saved.size())) {
      Comparability.difference(first, other)
          .ifPresent(
              difference ->
                  call.messages()
                      .warn(
                          first.name()
                              + " and "
                              + other.name()
                              + " "
                              + difference
                              + ", so their AIC, BIC and RMSE do not compare."));
    }
    List<Inspection> found = saved.stream().map(SavedModel::inspect).toList();
    call.result(
        () -> ModelView.json(found),
        () -> markdown ? ModelView.markdown(found) : ModelView.text(found, call.terminal()));
  }
}
