package linreg.engine;

import java.io.IOException;
import java.io.Serializable;

/** Work on one piece of the data, run in the driver or wherever Spark puts it. */
@FunctionalInterface
public interface Task<P, R> extends Serializable {
  R run(P piece) throws IOException;
}
