package linreg.score;

import java.util.Map;
import java.util.Optional;
import linreg.engine.Workspace;
import linreg.expr.Expressions;
import linreg.model.ForeignModel;
import linreg.model.SavedModel;
import linreg.table.ReadOptions;
import linreg.table.Table;

/** A model that can predict, whoever saved it. */
public interface Scorer {
  static Scorer of(SavedModel saved, Workspace workspace, Expressions expressions) {
    if (saved instanceof ForeignModel foreign) {
      return new PipelineScorer(foreign, workspace);
    }
    return new Predictor(((SavedModel.Own) saved).model(), workspace, expressions);
  }

  /** Opens data with what the model knows of it: missing-value tokens, and a LIBSVM width. */
  Table open(String data, ReadOptions options);

  /** The name of what is predicted. */
  String label();

  Scored score(Table table, Scored.Wanted wanted);

  /** The raw columns that a prediction needs, each with the cell to assume if it is not given. */
  Map<String, Optional<String>> inputs();
}
