package linreg.engine;

import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import linreg.context.Messages;

/** Shows a bar once work has taken over a second. */
public final class Progress implements AutoCloseable {
  private static final Timer CLOCK = new Timer("linreg-progress", true);

  private final Messages messages;
  private final TimerTask redraw;
  private volatile double share = Double.NaN;
  private boolean closed;

  public Progress(Messages messages, String activity) {
    this.messages = messages;
    long start = System.nanoTime();
    redraw =
        new TimerTask() {
          @Override
          public void run() {
            draw(activity, Duration.ofNanos(System.nanoTime() - start));
          }
        };
    CLOCK.schedule(redraw, 1000, 200);
  }

  private synchronized void draw(String activity, Duration elapsed) {
    if (!closed) {
      messages.progress(activity, share, elapsed);
    }
  }

  public void reached(int done, int total) {
    share = total > 1 ? (double) done / total : Double.NaN;
  }

  @Override
  public synchronized void close() {
    closed = true;
    redraw.cancel();
    messages.endProgress();
  }
}
