package linreg.model;

import java.io.IOException;
import linreg.storage.Location;

/** What it takes Spark to do with a model directory. */
public interface ForeignPipelines {
  /** Refuses a pipeline with a stage that could do more than score. */
  void check(Location directory) throws IOException;

  /** Checks it too, and starts Spark. */
  SavedModel.Foreign load(Location directory) throws IOException;
}
