package linreg.score;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.Optional;
import linreg.engine.Workspace;
import linreg.model.ForeignModel;
import linreg.model.Manifest;
import linreg.model.SavedModel;
import linreg.table.ReadOptions;
import linreg.table.Table;

/** A model that can predict, whoever saved it. */
public interface Scorer {
  static Scorer of(SavedModel model) {
    if (model instanceof ForeignModel foreign) {
      return new PipelineScorer(foreign);
    }
    Manifest manifest = ((SavedModel.Own) model).manifest();
    return new Predictor(
        manifest.recipe(),
        manifest.summary().estimates(),
        manifest.covariance(),
        requireNonNullElse(manifest.summary().fit().dfResidual(), 0L));
  }

  /** Opens data with what the model knows of it: missing-value tokens, and a LIBSVM width. */
  Table open(Workspace workspace, String data, ReadOptions options);

  /** The name of what is predicted. */
  String label();

  Scored score(Table table, Scored.Wanted wanted);

  /** The raw columns that a prediction needs, each with the cell to assume if it is not given. */
  Map<String, Optional<String>> inputs();
}
