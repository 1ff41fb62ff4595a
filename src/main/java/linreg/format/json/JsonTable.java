package linreg.format.json;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A table within a JSON document.
 *
 * @param path the keys that lead to it
 * @param names of the columns, if the document lists them apart
 * @param rowNames the keys that are an index, and no data
 */
record JsonTable(
    Shape shape, List<String> path, long rows, List<String> names, Set<String> rowNames) {
  private static final List<String> KEYS_OF_NAMES =
      List.of("columns", "column_names", "fields", "headers", "header");
  private static final Set<String> KEYS_OF_ROWS =
      Set.of("data", "rows", "records", "results", "features", "items", "value", "observations");

  /** How it holds its cells. */
  enum Shape {
    /** An object for each row, in an array or under the rows' names. */
    ROW_OBJECTS,
    /** GeoJSON's, whose cells are under {@code properties}. */
    FEATURES,
    /** An array for each row. */
    ROW_ARRAYS,
    /** An array for each column. */
    COLUMN_ARRAYS,
    /** For each column an object by the rows' names, as pandas writes by default. */
    COLUMN_OBJECTS
  }

  String name() {
    return String.join(".", path);
  }

  /** Every table at this value or below it. */
  static List<JsonTable> within(JsonOutline value, @Nullable JsonOutline parent) {
    boolean isObject = value.kind == JsonOutline.Kind.OBJECT;
    if (!isObject && value.holdsObjects()) {
      return List.of(ofObjects(value, parent));
    }
    if (!isObject
        && value.holdsArrays()
        && value.children.values().stream().allMatch(JsonOutline::holdsScalars)) {
      return List.of(
          new JsonTable(Shape.ROW_ARRAYS, value.path, value.size, namesBeside(parent), Set.of()));
    }
    if (isObject
        && value.holdsObjects()
        && value.children.values().stream().allMatch(JsonOutline::holdsScalars)
        && !value.children.isEmpty()) {
      JsonOutline first = value.children.values().iterator().next();
      boolean areAlike =
          value.children.values().stream().allMatch(child -> child.size == first.size);
      if (first.isKeyedByRows()
          || value.isKeyedByRows()
          || (areAlike && Math.min(value.size, first.size) > 1)) {
        boolean byColumn =
            first.isKeyedByRows() == value.isKeyedByRows()
                ? first.size >= value.size
                : first.isKeyedByRows();
        return List.of(
            new JsonTable(
                byColumn ? Shape.COLUMN_OBJECTS : Shape.ROW_OBJECTS,
                value.path,
                byColumn ? first.size : value.size,
                List.of(),
                Set.of()));
      }
    }
    List<JsonTable> inner =
        value.children.values().stream().flatMap(child -> within(child, value).stream()).toList();
    List<JsonOutline> columns =
        value.children.values().stream()
            .filter(child -> child.kind == JsonOutline.Kind.ARRAY && child.holdsScalars())
            .toList();
    boolean hasColumns =
        isObject
            && !columns.isEmpty()
            && (value.holdsArrays() || columns.size() > 1)
            && (inner.isEmpty() || (columns.size() > 1 && !value.children.containsKey("data")));
    return hasColumns
        ? List.of(
            new JsonTable(
                Shape.COLUMN_ARRAYS, value.path, columns.get(0).size, List.of(), Set.of()))
        : inner;
  }

  private static JsonTable ofObjects(JsonOutline array, @Nullable JsonOutline parent) {
    JsonOutline first = array.children.get("0");
    boolean areFeatures =
        array.path.contains("features")
            && first != null
            && first.children.containsKey("properties");
    JsonOutline schema = parent == null ? null : parent.children.get("schema");
    JsonOutline key = schema == null ? null : schema.children.get("primaryKey");
    return new JsonTable(
        areFeatures ? Shape.FEATURES : Shape.ROW_OBJECTS,
        array.path,
        array.size,
        List.of(),
        key != null && key.texts.contains("index") ? Set.of("index") : Set.of());
  }

  private static List<String> namesBeside(@Nullable JsonOutline parent) {
    return parent == null
        ? List.of()
        : KEYS_OF_NAMES.stream()
            .map(parent.children::get)
            .filter(names -> names != null && names.holdsTexts())
            .map(names -> names.texts)
            .findFirst()
            .orElse(List.of());
  }

  /** The only one, the only one under a usual key, or one that is far longer than the others. */
  static Optional<JsonTable> likeliest(List<JsonTable> tables) {
    List<JsonTable> usual =
        tables.stream()
            .filter(
                table ->
                    !table.path.isEmpty()
                        && KEYS_OF_ROWS.contains(
                            table.path.get(table.path.size() - 1).toLowerCase(Locale.ROOT)))
            .toList();
    return usual.size() == 1
        ? Optional.of(usual.get(0))
        : tables.stream()
            .filter(
                table -> tables.stream().filter(other -> other.rows * 10 > table.rows).count() == 1)
            .findFirst();
  }
}
