package linreg.storage;

import java.io.IOException;
import linreg.context.Failure;

/** The file system has failed to give the bytes, so the fault is not in them. */
public final class UnreadableLocation extends IOException {
  private static final long serialVersionUID = 1;

  UnreadableLocation(IOException last, int attempts) {
    super(Failure.reason(last) + (attempts > 1 ? " (tried " + attempts + " times)" : ""), last);
  }
}
