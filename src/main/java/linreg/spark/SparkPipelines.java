package linreg.spark;

import java.io.IOException;
import linreg.engine.Workspace;
import linreg.model.ForeignPipelines;
import linreg.model.SavedModel;
import linreg.storage.Location;

/** Spark's loader, for one command. Holding it loads no class of Spark. */
public record SparkPipelines(Workspace workspace) implements ForeignPipelines {
  @Override
  public void check(Location directory) throws IOException {
    StageCheck.check(directory);
  }

  @Override
  public SavedModel.Foreign load(Location directory) throws IOException {
    return ForeignModel.load(workspace, directory, StageCheck.check(directory));
  }
}
