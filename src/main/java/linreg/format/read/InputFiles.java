package linreg.format.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linreg.context.Context;
import linreg.context.Failure;
import linreg.engine.Workspace;
import linreg.format.bytes.DataFile;
import linreg.format.bytes.Spool;
import linreg.storage.Location;
import linreg.table.Column;
import linreg.table.ComputedCells;
import linreg.table.OverlayBlock;
import linreg.table.Table;
import linreg.text.Names;

/**
 * The files behind one DATA argument, in the order in which their rows count.
 *
 * @param folderValues for each file, what the names of its folders say
 */
record InputFiles(String name, List<DataFile> files, List<Map<String, String>> folderValues) {
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  /** A stream is left unread. */
  static void requirePresent(Workspace workspace, String name) {
    if (!Context.CallerStreams.covers(name) && !isPipe(workspace.storage().locate(name))) {
      find(workspace, name);
    }
  }

  private static boolean isPipe(Location location) {
    try {
      Location.Status status = location.status();
      return status != null && !status.directory() && !status.regular();
    } catch (IOException e) {
      throw Failure.reading(location.name(), e);
    }
  }

  static InputFiles find(Workspace workspace, String name) {
    if (Context.CallerStreams.covers(name)) {
      String shown = name.equals("-") ? "stdin" : name;
      return spooled(workspace, shown, () -> workspace.context().input().open(name));
    }
    Location named = workspace.storage().locate(name);
    if (isPipe(named)) {
      return spooled(workspace, named.name(), () -> named.read(0));
    }
    try {
      Location.Status status = named.status();
      List<Location> matches = workspace.storage().expand(name);
      if (matches.isEmpty()) {
        throw Failure.data(
            "there is no file "
                + named.name()
                + "."
                + Names.suggestion(named.fileName(), neighbours(named)));
      }
      InputFiles found = new InputFiles(named.name(), new ArrayList<>(), new ArrayList<>());
      for (Location match : inOrder(matches)) {
        found.collect(match, Map.of());
      }
      if (found.files.isEmpty()) {
        throw Failure.data(
            named.name()
                + (status != null && status.regular() ? " is empty." : " holds no data files."));
      }
      return found;
    } catch (IOException e) {
      throw Failure.reading(named.name(), e);
    }
  }

  @FunctionalInterface
  private interface Opener {
    InputStream open() throws IOException;
  }

  private static InputFiles spooled(Workspace workspace, String name, Opener opener) {
    workspace.markUnrepeatable();
    Spool.Content content =
        out -> {
          try (InputStream in = opener.open()) {
            in.transferTo(out);
          }
        };
    return new InputFiles(name, List.of(Spool.of(workspace, 0, name, content)), List.of(Map.of()));
  }

  private static List<String> neighbours(Location missing) {
    try {
      return missing.sibling(".").list().stream().map(Location::fileName).toList();
    } catch (IOException noSuchDirectory) {
      return List.of();
    }
  }

  private void collect(Location location, Map<String, String> values) throws IOException {
    if (!location.isDirectory()) {
      DataFile file = DataFile.of(files.size(), location.name(), location);
      if (file.size() > 0) {
        files.add(file);
        folderValues.add(values);
      }
      return;
    }
    if (location.resolve("stages").exists() && location.resolve("metadata").exists()) {
      throw Failure.data(location.name() + " is a saved model, not data. Name it with --model.");
    }
    for (Location child : inOrder(location.list())) {
      Map<String, String> deeper = new LinkedHashMap<>(values);
      String[] pair = child.fileName().split("=", 2);
      if (pair.length == 2 && child.isDirectory()) {
        deeper.put(
            unescape(pair[0]),
            pair[1].equals("__HIVE_DEFAULT_PARTITION__") ? "" : unescape(pair[1]));
      }
      if (!child.isAuxiliary()) {
        collect(child, deeper);
      }
    }
  }

  private static List<Location> inOrder(List<Location> locations) {
    return locations.stream()
        .sorted(Comparator.comparing(location -> naturalKey(location.name())))
        .toList();
  }

  private static String unescape(String text) {
    return Pattern.compile("%([0-7]\\p{XDigit})")
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  /** Puts part2 before part10. */
  private static String naturalKey(String name) {
    return DIGITS
        .matcher(name)
        .replaceAll(
            digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
  }

  /** Spark's partitioned output keeps some columns in folder names such as {@code year=2024}. */
  Table withFolderColumns(Table table) {
    List<String> keys =
        folderValues.stream()
            .flatMap(values -> values.keySet().stream())
            .distinct()
            .filter(key -> !table.names().all().contains(key))
            .toList();
    if (keys.isEmpty()) {
      return table;
    }
    return appendValues(table, keys, folderValues);
  }

  private static Table appendValues(
      Table table, List<String> keys, List<Map<String, String>> byFile) {
    int first = table.width();
    return table.appending(
        Column.fromHeader(keys),
        tally ->
            block -> {
              OverlayBlock longer = new OverlayBlock(block);
              for (int i = 0; i < keys.size(); i++) {
                String value = byFile.get(block.fileNumber()).getOrDefault(keys.get(i), "");
                longer.with(first + i, ComputedCells.ofTexts(block.size(), row -> value));
              }
              return longer;
            });
  }
}
