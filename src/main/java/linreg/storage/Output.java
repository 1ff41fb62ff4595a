package linreg.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linreg.context.Failure;
import org.jspecify.annotations.Nullable;

/** A file or directory that is built beside its place, and renamed into it when it is whole. */
public final class Output {
  /** What will be written. */
  public enum Kind {
    FILE,
    DIRECTORY
  }

  private static final String NEW = "new";
  private static final String OLD = "old";

  private final Location target;
  private final Kind kind;
  private final boolean overwrite;
  private final @Nullable Integer umask;

  private final Location staging;

  Output(Location target, Kind kind, boolean overwrite, @Nullable Integer umask) {
    this.target = target;
    this.kind = kind;
    this.overwrite = overwrite;
    this.umask = umask;
    this.staging = target.sibling(Leftovers.newName(stagingPrefix(target)));
  }

  public String name() {
    return target.name();
  }

  /** Where to build the output. */
  public Location draft() {
    return staging.resolve(NEW);
  }

  /** A directory for pieces, on the output's file system. */
  public Location workshop() {
    return staging;
  }

  void check(Set<String> inputs, List<String> otherStagings) {
    String place = target.identity();
    for (String input : inputs) {
      if ((input + "/").startsWith(place + "/")) {
        throw Failure.data(
            name()
                + (input.equals(place) ? " is" : " holds")
                + " an input of this command, and is never replaced. Write to another name.");
      }
      if (place.startsWith(input + "/")) {
        throw Failure.data(
            name() + " lies inside an input of this command. Write to another place.");
      }
    }
    String sameTarget = target.sibling(stagingPrefix(target)).identity();
    if (otherStagings.stream().anyMatch(other -> other.startsWith(sameTarget))) {
      throw Failure.usage(name() + " is given for two outputs.");
    }
    try {
      recover(target);
      checkTarget();
    } catch (IOException e) {
      throw Failure.writing(name(), e);
    }
  }

  /**
   * Finishes what a killed process left: its old output comes back if no new one took its place.
   */
  static void recover(Location target) throws IOException {
    if (target instanceof LocalLocation) {
      for (Location stale : Leftovers.in(target.sibling("."), stagingPrefix(target))) {
        if (!target.exists() && stale.resolve(OLD).exists()) {
          stale.resolve(OLD).moveTo(target);
        }
        Leftovers.remove(stale);
      }
    }
  }

  /** A hash, as the name itself may already be as long as the file system allows. */
  private static String stagingPrefix(Location target) {
    return ".linreg-" + Integer.toHexString(target.fileName().hashCode()) + "-";
  }

  private void checkTarget() throws IOException {
    Location.Status status = target.status();
    if (status == null) {
      return;
    }
    if (status.directory()) {
      if (kind == Kind.DIRECTORY && target.list().isEmpty()) {
        return;
      }
      if (!isReplaceable(target)) {
        throw Failure.data(
            name()
                + " is a directory other than a saved model or Spark output, so it is never"
                + " replaced, even with --overwrite. Choose another name.");
      }
    } else if (!status.regular()) {
      throw Failure.data(
          name() + " is not a regular file. Leave the option out to write to stdout.");
    }
    if (!overwrite) {
      throw Failure.data(name() + " already exists. Add --overwrite to replace it.");
    }
  }

  private static boolean isReplaceable(Location directory) throws IOException {
    Set<String> names = new HashSet<>();
    for (Location child : directory.list()) {
      String name = child.fileName();
      if (!name.endsWith(".crc") && !name.equals(".DS_Store")) {
        names.add(name);
      }
    }
    boolean model =
        Set.of("linreg.json", "covariance.bin", "sums.bin", "metadata", "stages").containsAll(names)
            && (names.contains("linreg.json")
                || directory.resolve("metadata").resolve("_SUCCESS").exists());
    return model
        || (names.remove("_SUCCESS") && names.stream().allMatch(name -> name.startsWith("part-")));
  }

  Location open() {
    try {
      staging.makeDirectory();
      return staging;
    } catch (NoSuchFileException e) {
      throw Failure.data("cannot write " + name() + ": its directory does not exist.", e);
    } catch (IOException e) {
      throw Failure.writing(name(), e);
    }
  }

  /** Puts the draft in place. */
  public void publish() {
    try {
      checkTarget();
      if (umask != null && draft() instanceof LocalLocation local) {
        local.applyUmask(umask);
      }
      if (!target.exists()) {
        draft().moveTo(target);
      } else if (kind == Kind.FILE
          && !target.isDirectory()
          && target instanceof LocalLocation local) {
        // A file that was private stays so.
        Files.setPosixFilePermissions(
            Path.of(draft().uri()), Files.getPosixFilePermissions(local.path()));
        draft().moveTo(target);
      } else {
        swap();
      }
    } catch (IOException e) {
      throw Failure.writing(name(), e);
    }
  }

  /** Only a local file is replaced in one step; anything else is moved aside first. */
  private void swap() throws IOException {
    Location old = staging.resolve(OLD);
    target.moveTo(old);
    try {
      draft().moveTo(target);
    } catch (IOException e) {
      old.moveTo(target);
      throw e;
    }
  }
}
