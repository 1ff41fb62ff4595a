package linreg.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import javax.management.JMException;
import javax.management.ObjectName;
import linreg.cli.Cli;
import linreg.context.Cancellation;
import linreg.context.Context;
import linreg.engine.SparkSettings;
import org.jspecify.annotations.Nullable;

/** The daemon: runs one command at a time, and leaves when it is idle or its build is replaced. */
public final class Server {
  private static final Duration IDLE_LIFETIME = Duration.ofMinutes(15);
  private static final Duration IDLE_BEFORE_TRIMMING = Duration.ofSeconds(10);
  private static final int LOCK_ATTEMPTS = 60;

  private final Cli cli;
  private final Address address;
  private final String build = Address.build();
  private final Semaphore free = new Semaphore(1);
  private volatile long lastUsed = System.nanoTime();
  private volatile @Nullable Connection current;

  private Server(Cli cli, Address address) {
    this.cli = cli;
    this.address = address;
  }

  /** Returns when the daemon should end, or at once if another one has this address. */
  public static void serve(Cli cli, Cancellation stop) throws IOException, InterruptedException {
    Address address = Address.find();
    // The lock is held until the process ends.
    FileChannel lock =
        FileChannel.open(address.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    for (int attempt = 0; lock.tryLock() == null; attempt++) {
      if (attempt == LOCK_ATTEMPTS) {
        return;
      }
      // The holder may be a daemon that is just dying, or a look at the status.
      Thread.sleep(Starter.isListening(address) ? 5 : 50);
    }
    lock.truncate(0).write(ByteBuffer.wrap((ProcessHandle.current().pid() + "\n").getBytes(UTF_8)));
    Files.deleteIfExists(address.socket());
    try (ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      listener.bind(UnixDomainSocketAddress.of(address.socket()));
      cli.engine().warmUp(SparkSettings.DEFAULT);
      Server server = new Server(cli, address);
      Client.background(() -> server.accept(listener));
      server.watch(stop);
    } finally {
      Files.deleteIfExists(address.socket());
      Reference.reachabilityFence(lock);
    }
  }

  /** Sends one command through a socket in {@code directory}, which loads the client's classes. */
  public static void rehearse(Cli cli, Path directory, Context caller) throws IOException {
    Starter.isListening(Address.find());
    Address address = new Address(directory, "r");
    try (ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      listener.bind(UnixDomainSocketAddress.of(address.socket()));
      Client.background(() -> new Server(cli, address).accept(listener));
      Client.run(address, List.of("inspect-model", "none"), caller, 0);
    }
  }

  private void accept(ServerSocketChannel listener) {
    try {
      while (true) {
        Wire wire = new Wire(listener.accept());
        Client.background(() -> handle(wire));
      }
    } catch (IOException ignored) {
      // The listener is closed when the daemon leaves.
    }
  }

  private void handle(Wire wire) {
    try (wire) {
      wire.receive();
      if (!free.tryAcquire()) {
        wire.send(Wire.BUSY, "");
        return;
      }
      int status;
      try {
        Connection connection = new Connection(wire);
        current = connection;
        status = connection.serve(cli);
      } finally {
        // Before the status goes out, so that the script's next command finds the daemon free.
        current = null;
        lastUsed = System.nanoTime();
        free.release();
      }
      wire.send(Wire.EXIT, Integer.toString(status));
    } catch (IOException ignored) {
      // The client has gone, and its command was cancelled.
    }
  }

  /** Returns holding the semaphore, so that no command starts in a daemon that is leaving. */
  private void watch(Cancellation stop) throws InterruptedException {
    long trimmedFor = 0;
    while (!stop.isRequested()) {
      Thread.sleep(100);
      long since = lastUsed;
      Duration idle = Duration.ofNanos(System.nanoTime() - since);
      boolean outdated = !Address.build().equals(build) || !Files.exists(address.socket());
      if ((outdated || idle.compareTo(IDLE_LIFETIME) > 0) && free.tryAcquire()) {
        return;
      }
      if (current == null && trimmedFor != since && idle.compareTo(IDLE_BEFORE_TRIMMING) > 0) {
        giveMemoryBack();
        trimmedFor = since;
      }
    }
    Connection running = current;
    if (running != null) {
      running.cancel();
    }
    if (free.tryAcquire(3, TimeUnit.SECONDS)) {
      Thread.sleep(running == null ? 0 : 100);
    }
  }

  private static void giveMemoryBack() {
    // A full collection shrinks the heap, and makes Spark drop old broadcasts.
    System.gc();
    try {
      ManagementFactory.getPlatformMBeanServer()
          .invoke(
              new ObjectName("com.sun.management:type=DiagnosticCommand"),
              "systemTrimNativeHeap",
              null,
              null);
    } catch (JMException ignored) {
      // Only some JVMs, on Linux, can return what malloc has kept.
    }
  }
}
