package linreg.design;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import linreg.context.Failure;

/** The values of {@code --unseen}: what a level that training did not see counts as. */
public enum UnseenLevels {
  EMPTY,
  MODE,
  BASELINE;

  /** The level that stands in, for each category. */
  public Map<String, String> standIns(Recipe recipe) {
    Map<String, String> standIns = new HashMap<>();
    if (this != EMPTY) {
      recipe
          .design()
          .levels()
          .forEach(
              (column, levels) ->
                  standIns.put(
                      column,
                      this == BASELINE
                          ? levels.get(0)
                          : requireNonNull(recipe.categories().get(column))
                              .mode()
                              .orElseThrow(
                                  () ->
                                      Failure.data(
                                          "--unseen mode needs the rows of each level, which format"
                                              + " 1 did not save. Train the model again, or use"
                                              + " --unseen baseline."))));
    }
    return standIns;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
