package linreg.design;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import linreg.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A recipe that was learnt from training rows, those rows prepared by it, and the columns that
 * group them.
 */
public record Plan(
    Recipe recipe, Table table, @Nullable String foldColumn, @Nullable String clusterColumn) {
  public Encoder encoder() {
    List<String> keys = Stream.of(foldColumn, clusterColumn).filter(Objects::nonNull).toList();
    return new Encoder(table, recipe.design(), new Roles(recipe.label(), recipe.weight(), keys));
  }
}
