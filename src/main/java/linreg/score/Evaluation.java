package linreg.score;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import linreg.context.Failure;
import linreg.context.Messages;
import linreg.infer.FitSummary;
import linreg.stats.SampleMoments;
import linreg.table.Block;
import linreg.table.BlockSink;
import linreg.table.Table;
import linreg.table.Tally;
import linreg.text.Decimals;
import linreg.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * How well a model predicts some rows.
 *
 * @param reasons why rows were dropped; empty if none was
 */
public record Evaluation(
    FitSummary.RowCounts rows,
    FitSummary.Metrics metrics,
    @Nullable Scatter scatter,
    Tally tally,
    String reasons) {

  public static Evaluation of(Scored scored, boolean plots) {
    int prediction = scored.prediction();
    int label = scored.label();
    String name = scored.table().column(label).name();
    Table.Scanned<Errors> pass =
        scored
            .table()
            .scan(
                "evaluating",
                () -> new Errors(prediction, label, name, plots ? new ScatterSample() : null));
    Errors errors = pass.result();
    long used = errors.residuals.count();
    double mse = errors.residuals.sumOfSquares() / used;
    List<String> reasons = new ArrayList<>();
    if (errors.unlabelled > 0) {
      reasons.add("no label " + Words.quote(name) + " (" + Words.grouped(errors.unlabelled) + ")");
    }
    if (errors.unpredicted > 0) {
      reasons.add(Predicting.whyEmpty(pass.tally()));
    }
    return new Evaluation(
        new FitSummary.RowCounts(
            pass.tally().read(), used, errors.dropped + pass.tally().skipped()),
        new FitSummary.Metrics(
            used,
            Decimals.defined(Math.sqrt(mse)),
            Decimals.defined(mse),
            Decimals.defined(errors.absolute / used),
            Decimals.defined(
                1 - errors.residuals.sumOfSquares() / errors.labels.centredSumOfSquares())),
        errors.sample == null ? null : errors.sample.scatter(errors.residuals),
        pass.tally(),
        String.join("; ", reasons));
  }

  /** Says what was dropped, and fails if that was everything. */
  public void report(Table table, String noun, Messages messages) {
    tally.report(messages);
    Predictor.warnOfUndeterminedRows(tally, messages);
    if (rows.used() == 0) {
      throw Failure.data(
          table.name()
              + " has no "
              + noun
              + (reasons.isEmpty() ? "s." : " that can be evaluated: " + reasons + "."));
    }
    if (!reasons.isEmpty()) {
      messages.warn(
          "dropped " + Words.count(rows.dropped() - tally.skipped(), noun) + ": " + reasons + ".");
    }
  }

  private static final class Errors implements BlockSink<Errors> {
    private static final long serialVersionUID = 1;

    private final int prediction;
    private final int label;
    private final String labelName;
    private final @Nullable ScatterSample sample;
    private final SampleMoments residuals = new SampleMoments();
    private final SampleMoments labels = new SampleMoments();
    private double absolute;
    private long unlabelled;
    private long unpredicted;
    private long dropped;

    Errors(int prediction, int label, String labelName, @Nullable ScatterSample sample) {
      this.prediction = prediction;
      this.label = label;
      this.labelName = labelName;
      this.sample = sample;
    }

    @Override
    public void accept(Block block) {
      double[] actual = block.numbers(label, labelName);
      double[] predicted = block.column(prediction).numbers();
      for (int row = 0; row < block.size(); row++) {
        accept(block.rowNumber(row), actual[row], predicted[row]);
      }
    }

    private void accept(long rowNumber, double actual, double predicted) {
      if (Double.isNaN(actual) || Double.isNaN(predicted)) {
        unlabelled += Double.isNaN(actual) ? 1 : 0;
        unpredicted += Double.isNaN(predicted) ? 1 : 0;
        dropped++;
        return;
      }
      residuals.accept(actual - predicted);
      labels.accept(actual);
      absolute += Math.abs(actual - predicted);
      if (sample != null) {
        sample.accept(new Scatter.Point(rowNumber, actual, predicted));
      }
    }

    @Override
    public Errors combine(Errors later) {
      residuals.combine(later.residuals);
      labels.combine(later.labels);
      absolute += later.absolute;
      unlabelled += later.unlabelled;
      unpredicted += later.unpredicted;
      dropped += later.dropped;
      if (sample != null) {
        sample.combine(requireNonNull(later.sample));
      }
      return this;
    }
  }
}
