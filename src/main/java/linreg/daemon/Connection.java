package linreg.daemon;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import linreg.cli.Cli;
import linreg.context.Cancellation;
import linreg.context.Context;
import linreg.storage.BulkInputStream;

/** One client's command, with that client's streams as its own. */
final class Connection {
  private final Wire wire;
  private final Cancellation cancellation = new Cancellation();
  private final BlockingQueue<Wire.Frame> incoming = new ArrayBlockingQueue<>(16);
  private volatile boolean finished;

  Connection(Wire wire) {
    this.wire = wire;
  }

  void cancel() {
    cancellation.request();
  }

  /** Returns the status to send. */
  int serve(Cli cli) throws IOException {
    wire.send(Wire.READY, "");
    Request request = Request.decode(wire.receive().text());
    Client.background(this::listen);
    Context context =
        new Context(
            request.directory(),
            this::open,
            stream(Wire.OUT),
            stream(Wire.ERR),
            request.terminal(),
            cancellation,
            request.umask());
    try {
      int status =
          cli.run(
              request.arguments(),
              context,
              new Cli.Venue() {
                @Override
                public boolean isCallersProcess() {
                  return false;
                }
              });
      return status == Cli.ELSEWHERE ? Wire.DECLINED : status;
    } finally {
      finished = true;
    }
  }

  /** The end of the socket is how a client's death is noticed. */
  private void listen() {
    try {
      for (Wire.Frame frame = wire.receive(); frame.type() != Wire.CANCEL; frame = wire.receive()) {
        boolean taken = false;
        while (!taken && !finished) {
          taken = incoming.offer(frame, 100, TimeUnit.MILLISECONDS);
        }
      }
    } catch (IOException | InterruptedException ignored) {
      // Either way the client wants no more.
    }
    cancel();
  }

  private OutputStream stream(byte type) {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        wire.send(type, bytes, from, length);
      }
    };
  }

  private InputStream open(String name) throws IOException {
    wire.send(Wire.OPEN, name);
    return new BulkInputStream() {
      private InputStream chunk = InputStream.nullInputStream();
      private boolean ended;

      @Override
      public int read(byte[] into, int from, int length) throws IOException {
        while (chunk.available() == 0 && !ended) {
          Wire.Frame frame = take();
          if (frame.type() == Wire.FAILED) {
            throw new IOException(frame.text());
          }
          ended = frame.type() == Wire.END;
          chunk = new ByteArrayInputStream(frame.bytes());
        }
        return chunk.read(into, from, length);
      }
    };
  }

  private Wire.Frame take() throws InterruptedIOException {
    try {
      return incoming.take();
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
  }
}
