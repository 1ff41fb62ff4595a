package linreg.report;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import linreg.context.Terminal;
import linreg.infer.FitSummary;
import linreg.model.Inspection;
import linreg.model.Provenance;
import linreg.model.StageNote;
import linreg.table.NumberStyle;
import linreg.text.Json;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;

/** What {@code inspect-model} prints, for one model or several side by side. */
public final class ModelView {
  private static final int INPUTS_LISTED = 100;

  private static final String LEGEND =
      "Standard errors are in parentheses. *** p < 0.001, ** p < 0.01, * p < 0.05.";

  private ModelView() {}

  public static Object json(List<Inspection> models) {
    return models.size() == 1
        ? json(models.get(0))
        : Json.object("models", models.stream().map(ModelView::json).toList());
  }

  /** What {@code train} prints. */
  public static Object fit(Inspection model) {
    return model.summary().by() == null ? model.summary() : keysOfFit(model);
  }

  private static Map<String, @Nullable Object> keysOfFit(Inspection model) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    Json.MAPPER
        .<ObjectNode>valueToTree(model.summary())
        .properties()
        .forEach(entry -> json.put(entry.getKey(), entry.getValue()));
    model.groups().get().ifPresent(groups -> json.put("groups", new GroupsView(groups).json()));
    return json;
  }

  private static Object json(Inspection model) {
    Map<String, @Nullable Object> json = keysOfFit(model);
    json.putAll(
        Json.object(
            "name",
            model.name(),
            "format_version",
            model.formatVersion(),
            "stages",
            model.stages(),
            "inputs",
            model.inputs(),
            "provenance",
            model.provenance()));
    return json;
  }

  public static String text(List<Inspection> models, ShownTerms choice, Terminal terminal) {
    if (models.size() > 1) {
      return comparison(models, choice).blocksWithNames(terminal)
          + "\n"
          + Prose.paragraph(legend(models, choice), terminal);
    }
    Inspection model = models.get(0);
    StringBuilder text = new StringBuilder(new FitView(model, choice).text(terminal)).append('\n');
    for (Fact fact : details(model)) {
      text.append(
          Prose.indented(
              fact.name() + " ".repeat(10 - fact.name().length()), fact.value(), terminal));
    }
    return text.toString();
  }

  public static String markdown(List<Inspection> models, ShownTerms choice) {
    return models.size() > 1
        ? comparison(models, choice).markdown()
            + "\n"
            + Prose.markdown(legend(models, choice))
            + "\n"
        : new FitView(models.get(0), choice).markdown();
  }

  public static String latex(List<Inspection> models, ShownTerms choice) {
    if (models.size() > 1) {
      return Latex.table(List.of(comparison(models, choice)), List.of(legend(models, choice)));
    }
    FitView fit = new FitView(models.get(0), choice);
    return Latex.table(
        fit.tables(),
        Stream.concat(Stream.of(String.join(" · ", fit.headline())), fit.notes().stream())
            .toList());
  }

  private static List<String> terms(List<Inspection> models, ShownTerms choice) {
    return models.stream()
        .flatMap(model -> choice.of(model.summary()).stream())
        .map(FitSummary.Coefficient::term)
        .distinct()
        .toList();
  }

  private static String legend(List<Inspection> models, ShownTerms choice) {
    int hidden = terms(models, ShownTerms.ALL).size() - terms(models, choice).size();
    return LEGEND
        + (hidden == 0
            ? ""
            : " "
                + Words.count(hidden, "weaker term")
                + (hidden == 1 ? " is" : " are")
                + " left out; --top all shows every term.");
  }

  private static List<Fact> details(Inspection model) {
    List<Fact> facts = new ArrayList<>();

    List<String> inputs =
        model.inputs().stream().map(input -> input.name() + notes(input)).toList();
    facts.add(
        new Fact("Needs", inputs.isEmpty() ? "no column" : Words.some(inputs, INPUTS_LISTED)));
    for (int i = 0; i < model.stages().size(); i++) {
      StageNote stage = model.stages().get(i);
      facts.add(
          new Fact(
              i == 0 ? "Stages" : "",
              (i + 1) + ". " + stage.type() + ": " + Words.shorten(stage.purpose(), 200)));
    }
    facts.addAll(provenance(model));
    model.summary().warnings().forEach(warning -> facts.add(new Fact("Warning", warning)));
    return facts;
  }

  private static String notes(Inspection.Input input) {
    List<String> notes =
        new ArrayList<>(input.type().equals("number") ? List.of() : List.of(input.type()));
    if (input.fill() != null) {
      double number = NumberStyle.parsePlain(input.fill());
      notes.add("gaps become " + (Double.isNaN(number) ? input.fill() : Figures.datum(number)));
    }
    return notes.isEmpty() ? "" : " (" + String.join("; ", notes) + ")";
  }

  static List<Fact> provenance(Inspection model) {
    Provenance origin = model.provenance();
    List<Fact> facts = new ArrayList<>();
    List<Provenance.Batch> batches = requireNonNullElse(origin.batches(), List.of());
    for (int i = 0; i < batches.size(); i++) {
      Provenance.Batch batch = batches.get(i);
      facts.add(
          new Fact(
              i == 0 ? "Batches" : "",
              (i + 1)
                  + ". "
                  + batch.data()
                  + ": "
                  + Words.count(batch.rows(), "row")
                  + " at "
                  + batch.time()
                  + (i == 0 ? ", by linreg " + batch.options() : "")));
    }
    if (origin.data() != null && origin.options() != null) {
      facts.add(new Fact("Data", origin.data()));
      facts.add(new Fact("Command", "linreg " + origin.options()));
    }
    facts.add(new Fact("Trained", origin.time()));
    String versions =
        Stream.of("linreg", "Spark", "Java")
            .filter(name -> origin.versions().containsKey(name.toLowerCase(Locale.ROOT)))
            .map(name -> name + " " + origin.versions().get(name.toLowerCase(Locale.ROOT)))
            .collect(joining(", "));
    facts.add(
        new Fact(
            "With",
            versions
                + (model.formatVersion() == null
                    ? ""
                    : "; model format " + model.formatVersion())));
    return facts;
  }

  private record Line(String name, Function<FitSummary, String> cell) {}

  private static Grid comparison(List<Inspection> models, ShownTerms choice) {
    List<Line> lines = new ArrayList<>();
    for (String term : terms(models, choice)) {
      Function<FitSummary, Optional<FitSummary.Coefficient>> find =
          summary ->
              summary.coefficients().stream().filter(line -> line.term().equals(term)).findFirst();
      lines.add(
          new Line(
              term,
              summary ->
                  find.apply(summary)
                      .map(
                          line ->
                              Figures.estimate(line.estimate())
                                  + Figures.stars(line.p()).replace(".", ""))
                      .orElse("")));
      lines.add(
          new Line(
              "",
              summary ->
                  find.apply(summary)
                      .map(FitSummary.Coefficient::stdError)
                      .map(error -> "(" + Figures.significant(error, 4) + ")")
                      .orElse("")));
    }
    lines.add(new Line("label", FitSummary::label));
    lines.add(new Line("estimator", summary -> new FitView(summary).estimator()));
    lines.add(new Line("errors", summary -> requireNonNullElse(summary.method().se(), "")));
    lines.add(
        new Line(
            "absorbed",
            summary ->
                summary.absorbed() == null
                    ? ""
                    : summary.absorbed().stream()
                        .map(FitSummary.AbsorbedEffect::name)
                        .collect(joining(", "))));
    lines.add(
        new Line("by", summary -> summary.by() == null ? "" : String.join(", ", summary.by())));
    lines.add(
        new Line(
            "rows", summary -> summary.rows() == null ? "" : Words.grouped(summary.rows().used())));
    lines.add(figure("R²", summary -> summary.fit().r2()));
    lines.add(figure("adjusted R²", summary -> summary.fit().adjR2()));
    lines.add(figure("within R²", summary -> summary.fit().withinR2()));
    lines.add(figure("RMSE", FitSummary::rmseOfWeightedMean));
    lines.add(
        figure("test RMSE", summary -> summary.test() == null ? null : summary.test().rmse()));
    lines.add(figure("CV RMSE", summary -> summary.cv() == null ? null : summary.cv().rmse()));
    lines.add(figure("AIC", summary -> summary.fit().aic()));
    lines.add(figure("BIC", summary -> summary.fit().bic()));
    lines.removeIf(
        line -> models.stream().allMatch(model -> line.cell.apply(model.summary()).isEmpty()));
    Grid grid = new Grid().add("term", Grid.Align.LEFT, lines, Line::name);
    for (Inspection model : models) {
      List<String> cells = lines.stream().map(line -> line.cell.apply(model.summary())).toList();
      Predicate<String> isFigure = cell -> cell.matches("\\(?-?\\d.*|NA|");
      Iterator<String> figures =
          Grid.byPoint(
                  cells.stream()
                      .filter(isFigure)
                      .map(
                          cell ->
                              cell.contains(".") || !cell.contains("*")
                                  ? cell
                                  : cell.replaceFirst("\\*", ".*"))
                      .toList())
              .iterator();
      grid.add(
          model.name(),
          Grid.Align.RIGHT,
          cells,
          cell -> isFigure.test(cell) ? figures.next() : cell);
    }
    return grid;
  }

  private static Line figure(String name, Function<FitSummary, @Nullable Double> value) {
    return new Line(
        name,
        summary -> value.apply(summary) == null ? "" : Figures.estimate(value.apply(summary)));
  }
}
