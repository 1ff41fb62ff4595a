package linreg.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import linreg.infer.FitSummary;
import linreg.model.Inspection;
import linreg.report.plot.Chart;
import linreg.report.plot.Markup;
import linreg.report.plot.SvgPlot;
import linreg.score.Diagnosis;
import linreg.score.Evaluation;
import linreg.text.Words;

/** One page that stands alone: no script, nothing from the network, and every name escaped. */
public final class HtmlReport {
  private static final int BARS = 25;

  private final Inspection model;
  private final FitView fit;
  private final StringBuilder assessment = new StringBuilder();

  public HtmlReport(Inspection model) {
    this.model = model;
    this.fit = new FitView(model);
  }

  public HtmlReport with(Evaluation evaluation, String data) {
    assessment
        .append(heading("On " + data + " (" + Words.count(evaluation.rows().used(), "row") + ")"))
        .append(cards(FitView.facts(evaluation.metrics())));
    return this;
  }

  public HtmlReport with(Diagnosis diagnosis) {
    assessment.append(heading("Diagnostics"));
    for (ScoreView.Finding finding : ScoreView.findings(diagnosis, model.summary())) {
      assessment.append(
          "<p><b>"
              + Markup.escape(finding.test())
              + "</b> "
              + Markup.escape(finding.figures())
              + "<br>"
              + Markup.escape(finding.meaning())
              + "</p>\n");
    }
    if (diagnosis.influential() != null) {
      assessment.append(ScoreView.influence(diagnosis.influential()).html());
    }
    assessment.append(diagnosis.omitted() == null ? "" : paragraph(diagnosis.omitted()));
    return this;
  }

  /** {@code warnings} are this command's; those of training are added. */
  public String page(List<Chart> charts, List<String> warnings) {
    String title = Markup.escape("Linear model of " + model.summary().label());
    StringBuilder page =
        new StringBuilder(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    page.append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    page.append(
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src"
            + " 'unsafe-inline'\">\n");
    page.append(
        "<title>"
            + title
            + "</title>\n<style>\n"
            + styleSheet()
            + "</style>\n</head>\n<body>\n<h1>"
            + title
            + "</h1>\n");
    page.append("<p class=\"lead\">" + Markup.escape(String.join(" · ", fit.headline())) + "</p>\n")
        .append(assessment);
    page.append(heading("Fit to the training rows"))
        .append(inPlainWords())
        .append(cards(fit.facts()));
    fit.remarks().forEach(remark -> page.append(paragraph(remark)));
    List<String> all =
        Stream.concat(model.summary().warnings().stream(), warnings.stream()).distinct().toList();
    if (!all.isEmpty()) {
      page.append(heading("Warnings"))
          .append(
              all.stream()
                  .map(warning -> "<li>" + Markup.escape(warning) + "</li>")
                  .collect(joining("\n", "<ul class=\"warnings\">", "</ul>\n")));
    }
    page.append(heading("Plots")).append("<div class=\"plots\">\n").append(effects());
    charts.forEach(chart -> page.append(figure(chart.title(), SvgPlot.draw(chart), chart.hint())));
    page.append("</div>\n")
        .append(heading("Coefficients"))
        .append(fit.tables().stream().map(Grid::html).collect(joining()))
        .append(heading("Provenance"));
    page.append(
        ModelView.provenance(model).stream()
            .map(fact -> "<dt>" + fact.name() + "</dt><dd>" + Markup.escape(fact.value()) + "</dd>")
            .collect(joining("\n", "<dl>", "</dl>\n")));
    return page.append("</body>\n</html>\n").toString();
  }

  private String inPlainWords() {
    FitSummary.Fit figures = model.summary().fit();
    if (figures.r2() == null
        || !model.summary().method().intercept()
        || model.summary().method().weight() != null) {
      return "";
    }
    return paragraph(
        "The model explains "
            + Figures.fixed(100 * figures.r2(), 1)
            + "% of the variation in "
            + model.summary().label()
            + ", and is typically off by "
            + Figures.significant(figures.rmse(), 3)
            + ".");
  }

  /** Terms have different units, so each is shown over one standard deviation of itself. */
  private String effects() {
    List<FitSummary.Coefficient> largest = fit.largest(BARS);
    if (largest.isEmpty()) {
      return "";
    }
    List<SvgPlot.Bar> bars = new ArrayList<>();
    for (FitSummary.Coefficient line : largest) {
      double scale = requireNonNullElse(line.termSd(), 1.0);
      double estimate = requireNonNull(line.estimate());
      bars.add(
          new SvgPlot.Bar(
              line.term(),
              estimate * scale,
              requireNonNullElse(line.ciLow(), estimate) * scale,
              requireNonNullElse(line.ciHigh(), estimate) * scale));
    }
    String title =
        largest.size() < fit.terms()
            ? "The " + largest.size() + " largest of " + Words.count(fit.terms(), "effect")
            : "Effects";
    String unit = largest.get(0).termSd() == null ? "one unit" : "one standard deviation";
    String intervals =
        model.summary().method().se() == null
            ? ""
            : ", with its " + Figures.percent(model.summary().method().level()) + " interval";
    return figure(
        title,
        SvgPlot.drawBars(title, "change in " + Words.shorten(model.summary().label(), 24), bars),
        "What " + unit + " more of each term does to the prediction" + intervals + ".");
  }

  private static String figure(String title, String svg, String hint) {
    return "<figure><h3>"
        + Markup.escape(title)
        + "</h3>"
        + svg
        + "<figcaption>"
        + Markup.escape(hint)
        + "</figcaption></figure>\n";
  }

  private static String cards(List<FitView.Fact> facts) {
    return facts.stream()
        .map(
            fact ->
                "<div><span>"
                    + Markup.escape(fact.name())
                    + "</span>"
                    + Markup.escape(fact.value())
                    + "</div>")
        .collect(joining("", "<div class=\"cards\">", "</div>\n"));
  }

  private static String heading(String text) {
    return "<h2>" + Markup.escape(text) + "</h2>\n";
  }

  private static String paragraph(String text) {
    return "<p>" + Markup.escape(text) + "</p>\n";
  }

  private static String styleSheet() {
    try (InputStream in =
        requireNonNull(HtmlReport.class.getResourceAsStream("/linreg/report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
