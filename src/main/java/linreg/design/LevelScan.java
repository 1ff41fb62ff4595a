package linreg.design;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import linreg.context.Failure;
import linreg.stats.CodeIndex;
import linreg.table.Limits;
import linreg.table.Table;
import linreg.text.Words;

/** The pass that finds the levels of categories, among the rows that a fit will use. */
final class LevelScan extends EncodedSink<LevelScan> {
  private static final long serialVersionUID = 1;

  private final HashMap<String, Set<String>> found = new HashMap<>();

  private final transient Map<String, CodeIndex> seen = new HashMap<>();

  private LevelScan(Encoder encoder, List<String> categories) {
    super(encoder);
    categories.forEach(column -> found.put(column, new HashSet<>()));
  }

  static Map<String, Set<String>> find(
      Table table, List<Design.Term> numbers, List<String> categories, Roles roles) {
    List<String> keys = Stream.concat(categories.stream(), roles.keys().stream()).toList();
    Encoder encoder =
        new Encoder(
            table,
            new Design(true, numbers, List.of()),
            new Roles(roles.label(), roles.weight(), keys));
    return table.scan("finding levels", () -> new LevelScan(encoder, categories)).result().found;
  }

  @Override
  protected void acceptEncoded(EncodedBlock block) {
    found.forEach(
        (column, levels) -> {
          long[] codes = block.codes(column);
          CodeIndex known = seen.computeIfAbsent(column, key -> new CodeIndex());
          for (int row : block.design().rows()) {
            int count = known.size();
            if (known.add(codes[row]) == count) {
              levels.add(block.level(column, row));
            }
          }
          checkCount(column, levels);
        });
  }

  @Override
  protected LevelScan merge(LevelScan later) {
    found.forEach(
        (column, levels) -> {
          levels.addAll(requireNonNull(later.found.get(column)));
          checkCount(column, levels);
        });
    return this;
  }

  private static void checkCount(String column, Set<String> levels) {
    if (levels.size() > Limits.LEVELS) {
      throw Failure.data(
          "column "
              + Words.quote(column)
              + " has more than the limit of "
              + Words.count(Limits.LEVELS, "level")
              + ". Absorb it with --absorb, leave it out, or group its values with --derive.");
    }
  }
}
