package linreg.design;

import java.util.List;
import linreg.table.Table;

/**
 * A recipe that was learnt from training rows, and those rows prepared by it.
 *
 * @param groups the fold column and the cluster column, as far as there are any
 */
public record Plan(Recipe recipe, Table table, List<String> groups) {

  public Encoder encoder() {
    return new PreparedTable(table, recipe.design())
        .encoder(recipe.label(), recipe.weight(), groups);
  }
}
