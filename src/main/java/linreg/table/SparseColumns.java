package linreg.table;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.regex.Pattern;

/**
 * The columns of a sparse table: {@code label}, then {@code x1}, {@code x2} and so on. They may be
 * a million, so each is made only when it is asked for.
 */
public final class SparseColumns extends AbstractList<Column> implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern FEATURE_NAME = Pattern.compile("x(0|[1-9]\\d{0,6})");

  private final int lowestFeature;
  private final int highestFeature;

  public SparseColumns(int lowestFeature, int highestFeature) {
    this.lowestFeature = lowestFeature;
    this.highestFeature = highestFeature;
  }

  public static String featureName(int feature) {
    return "x" + feature;
  }

  /** The index in a name such as {@code x12}; -1 for any other name. */
  public static int featureIndex(String name) {
    return FEATURE_NAME.matcher(name).matches() ? Integer.parseInt(name.substring(1)) : -1;
  }

  /** The feature index that a column stands for. */
  public int featureOf(int column) {
    return column - 1 + lowestFeature;
  }

  public int columnOf(int feature) {
    return feature - lowestFeature + 1;
  }

  public String nameOf(int column) {
    return column == 0 ? "label" : featureName(featureOf(column));
  }

  @Override
  public Column get(int column) {
    return Column.declared(nameOf(column), Column.Kind.NUMBER);
  }

  @Override
  public int size() {
    return columnOf(highestFeature) + 1;
  }
}
