package linreg.score;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import linreg.design.EncodedBlock;
import linreg.design.EncodedSink;
import linreg.design.Encoder;
import linreg.design.PreparedTable;
import linreg.design.Recipe;
import linreg.design.Roles;
import linreg.model.Manifest;
import linreg.model.SavedModel;
import linreg.stats.Covariance;
import linreg.stats.CrossProducts;
import linreg.stats.DesignBlock;
import linreg.stats.LeastSquares;
import linreg.stats.ResidualShape;
import linreg.stats.TopK;
import linreg.table.Block;
import linreg.table.BlockSink;
import linreg.table.Table;
import linreg.text.Decimals;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;

/** The {@code diagnose} command's work. With weights, residuals are multiplied by their roots. */
public final class Diagnosing {
  private static final int INFLUENTIAL = 10;
  private static final int WIDEST = 2000;

  /** The tests, and the evaluation of the same rows. */
  public record Result(Diagnosis diagnosis, Evaluation evaluation) {}

  private Diagnosing() {}

  public static Result diagnose(SavedModel model, Scorer scorer, Table input, boolean plots) {
    Manifest manifest = model instanceof SavedModel.Own own ? own.manifest() : null;
    Table table = input;
    if (manifest != null
        && manifest.holdout() != null
        && manifest.holdout().rows() == input.inputRows()) {
      Table training = manifest.holdout().training(input);
      if (isTrainingData(manifest, shape(scorer, training))) {
        input
            .workspace()
            .messages()
            .note(
                "leaving out the "
                    + Words.count(manifest.holdout().testRows(), "row")
                    + " that training held out.");
        table = training;
      }
    }
    Evaluation evaluation = Evaluation.of(scorer.score(table, Scored.Wanted.LABEL), plots);
    evaluation.report(table, "row");
    ResidualShape shape = shape(scorer, table);
    boolean training = manifest != null && isTrainingData(manifest, shape);
    Diagnosis.Test breuschPagan = null;
    List<Diagnosis.Influence> influential = null;
    String omitted = null;
    if (manifest == null || manifest.recipe().design().width() > WIDEST) {
      omitted =
          "The Breusch-Pagan test and influence need a model that linreg saved, of up to "
              + Words.count(WIDEST, "term")
              + ", and are left out.";
    } else {
      ByTerms byTerms = byTerms(manifest, table, training ? manifest.covariance() : null);
      breuschPagan = byTerms.breuschPagan();
      if (!training) {
        omitted =
            "These are not the training rows, so leverage and influence have no meaning here, and"
                + " are left out.";
      } else if (manifest.covariance() == null) {
        omitted =
            "Leverage and influence are defined for least squares with residual degrees of freedom,"
                + " and are left out.";
      } else {
        influential = byTerms.influential.items();
      }
    }
    Diagnosis diagnosis =
        new Diagnosis(
            evaluation.rows(),
            training,
            breuschPagan,
            Diagnosis.Test.chiSquared(shape.jarqueBera(), 2),
            Decimals.defined(shape.skewness()),
            Decimals.defined(shape.kurtosis()),
            Decimals.defined(shape.durbinWatson()),
            influential,
            omitted);
    return new Result(diagnosis, evaluation);
  }

  /** The same number of rows with the same error: so a converted copy of the file counts too. */
  private static boolean isTrainingData(Manifest manifest, ResidualShape shape) {
    double mse = requireNonNullElse(manifest.summary().fit().mse(), Double.NaN);
    return shape.count() == requireNonNull(manifest.summary().rows()).used()
        && Math.abs(shape.meanSquare() - mse) <= 1e-7 * mse + 1e-20;
  }

  private static ResidualShape shape(Scorer scorer, Table table) {
    Scored scored = scorer.score(table, Scored.Wanted.LABEL_AND_WEIGHT);
    int[] places = {scored.label(), scored.prediction(), scored.weight()};
    return scored
        .table()
        .scan("diagnosing", () -> new InOrder(places, new ResidualShape()))
        .result()
        .shape;
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record InOrder(int[] places, ResidualShape shape) implements BlockSink<InOrder> {
    @Override
    public void accept(Block block) {
      double[] weights = places[2] < 0 ? null : block.numbers(places[2], "weight");
      double[] labels = block.column(places[0]).numbers();
      double[] predictions = block.column(places[1]).numbers();
      for (int row = 0; row < block.size(); row++) {
        double weight = weights == null ? 1 : weights[row];
        double residual = labels[row] - predictions[row];
        if (weight > 0 && Double.isFinite(residual)) {
          shape.accept(residual * Math.sqrt(weight));
        }
      }
    }

    @Override
    public InOrder combine(InOrder later) {
      shape.combine(later.shape);
      return this;
    }
  }

  private static ByTerms byTerms(Manifest manifest, Table table, @Nullable Covariance covariance) {
    Recipe recipe = manifest.recipe();
    PreparedTable prepared =
        recipe.applyTo(
            table, Stream.of(recipe.label(), recipe.weight()).filter(Objects::nonNull).toList());
    Encoder encoder = prepared.encoder(new Roles(recipe.label(), recipe.weight(), List.of()));
    double[] coefficients = manifest.summary().estimates();
    long rank =
        manifest.summary().coefficients().stream().filter(line -> line.estimate() != null).count();
    return prepared
        .table()
        .scanInFewTasks("diagnosing", () -> new ByTerms(encoder, coefficients, covariance, rank))
        .result();
  }

  /**
   * Regresses squared residuals on the terms, and finds the rows with the largest Cook's distance.
   */
  private static final class ByTerms extends EncodedSink<ByTerms> {
    private static final long serialVersionUID = 1;

    private final transient double[] coefficients;
    private final transient @Nullable Covariance covariance;
    private final long rank;
    private final CrossProducts products;
    private final TopK<Diagnosis.Influence> influential =
        new TopK<>(
            INFLUENTIAL,
            (a, b) ->
                a.cooksDistance() == b.cooksDistance()
                    ? Long.compare(a.row(), b.row())
                    : Double.compare(b.cooksDistance(), a.cooksDistance()));

    ByTerms(Encoder encoder, double[] coefficients, @Nullable Covariance covariance, long rank) {
      super(encoder);
      this.coefficients = coefficients;
      this.covariance = covariance;
      this.rank = rank;
      products = new CrossProducts(encoder.size());
    }

    @Override
    protected void acceptEncoded(EncodedBlock block) {
      DesignBlock design = block.design();
      double[] residuals = design.residuals(coefficients);
      double[] squared = new double[residuals.length];
      Arrays.setAll(squared, row -> design.weight(row) * residuals[row] * residuals[row]);
      Covariance classic = covariance;
      if (classic != null) {
        design.forEachRow(
            (entries, row) -> {
              double leverage = design.weight(row) * classic.leverage(entries);
              double distance =
                  squared[row]
                      * leverage
                      / (rank * classic.residualVariance() * (1 - leverage) * (1 - leverage));
              // At leverage 1 the distance is 0/0, and R has NaN.
              if (leverage < 1 - 1e-10 && Double.isFinite(distance)) {
                influential.accept(
                    new Diagnosis.Influence(
                        block.source().rowNumber(row) + 1, distance, leverage, residuals[row]));
              }
            });
      }
      products.accept(design.withLabels(squared).withWeights(null));
    }

    @Override
    protected ByTerms merge(ByTerms later) {
      products.combine(later.products);
      influential.combine(later.influential);
      return this;
    }

    /** Koenker's studentised form: n R² of that regression. */
    Diagnosis.Test breuschPagan() {
      LeastSquares fit = new LeastSquares(products, true);
      double statistic =
          products.rows() * (1 - fit.residualSumOfSquares() / products.totalSumOfSquares(true));
      return Diagnosis.Test.chiSquared(
          fit.rank() > 1 && fit.residualDf() > 0 ? statistic : Double.NaN, fit.rank() - 1);
    }
  }
}
