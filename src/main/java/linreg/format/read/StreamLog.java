package linreg.format.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import linreg.context.Failure;
import linreg.storage.Location;
import linreg.text.Json;
import linreg.text.Words;

/** The log in which Spark's streaming file sink lists what each batch has committed. */
final class StreamLog {
  private static final String COMPACT = ".compact";

  private StreamLog() {}

  static TableLog read(Location root) throws IOException {
    SortedMap<Long, Location> batches = new TreeMap<>();
    for (Location file : root.resolve(TableLog.STREAM).list()) {
      if (file.fileName().matches("\\d{1,18}(\\.compact)?")) {
        batches.put(Long.parseLong(file.fileName().replace(COMPACT, "")), file);
      }
    }
    // A compacted batch repeats all before it.
    long first =
        batches.entrySet().stream()
            .filter(batch -> batch.getValue().fileName().endsWith(COMPACT))
            .mapToLong(Map.Entry::getKey)
            .max()
            .orElse(0);
    Set<String> committed = new HashSet<>();
    for (long batch = first; !batches.isEmpty() && batch <= batches.lastKey(); batch++) {
      if (!batches.containsKey(batch)) {
        throw Failure.data(
            "the log of " + root.name() + " lacks batch " + batch + ". Copy the folder again.");
      }
      apply(batches.get(batch), committed);
    }
    List<FoundFile> files =
        Folders.walk(root, Map.of()).stream()
            .filter(file -> committed.contains(file.location().fileName()))
            .toList();
    files.forEach(file -> committed.remove(file.location().fileName()));
    if (!committed.isEmpty()) {
      throw Failure.data(
          "the log of "
              + root.name()
              + " lists files that are not there: "
              + Words.some(new TreeSet<>(committed), 3)
              + ".");
    }
    return new TableLog(files, List.of());
  }

  /**
   * The log has whole paths, which a copy of the folder makes wrong. The files' own names are
   * unique.
   */
  private static void apply(Location batch, Set<String> committed) throws IOException {
    List<String> lines = new String(batch.readAll(), UTF_8).lines().toList();
    if (lines.isEmpty() || !lines.get(0).equals("v1")) {
      throw Failure.data(
          batch.name() + " is not of version v1, the only streaming log that linreg reads.");
    }
    for (String line : lines.subList(1, lines.size())) {
      JsonNode entry = Json.MAPPER.readTree(line);
      String name = entry.path("path").asText().replaceFirst(".*/", "");
      if (entry.path("action").asText().equals("delete")) {
        committed.remove(name);
      } else if (!entry.path("isDir").asBoolean() && !name.isEmpty()) {
        committed.add(name);
      }
    }
  }
}
