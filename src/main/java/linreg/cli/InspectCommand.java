package linreg.cli;

import java.util.ArrayList;
import java.util.List;
import linreg.model.Inspection;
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
    List<Inspection> found = models.stream().map(name -> call.openModel(name).inspect()).toList();
    call.result(
        () -> ModelView.json(found),
        () -> markdown ? ModelView.markdown(found) : ModelView.text(found, call.terminal()));
  }
}
