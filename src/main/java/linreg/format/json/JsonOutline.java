package linreg.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import linreg.engine.Jobs;
import linreg.table.Limits;

/**
 * The shape of a JSON value, found without holding its data. Only its upper levels are looked into.
 */
final class JsonOutline {
  private static final int DEEPEST = 4;

  /** An array of more elements is a table or a column, and holds no further ones. */
  private static final int MOST_ELEMENTS_ENTERED = 3;

  private static final int MOST_TEXTS = Limits.COLUMNS;

  /** What a value is. */
  enum Kind {
    SCALAR,
    ARRAY,
    OBJECT
  }

  final Kind kind;

  /** The keys or indices that lead here. */
  final List<String> path;

  /** By key, or for the first elements of an array by index. */
  final Map<String, JsonOutline> children = new LinkedHashMap<>();

  /** Its first scalars that are texts, as a list of names has them. */
  final List<String> texts = new ArrayList<>();

  long size;
  private long objects;
  private long arrays;
  private long rowKeys;

  /** Reads the value that starts at the current token. */
  JsonOutline(JsonParser parser, List<String> path) throws IOException {
    this.path = path;
    kind = kindOf(parser.currentToken());
    while (kind != Kind.SCALAR && !parser.nextToken().isStructEnd()) {
      Jobs.stopIfCancelled();
      String key = kind == Kind.OBJECT ? parser.currentName() : Long.toString(size);
      Kind inner = kindOf(kind == Kind.OBJECT ? parser.nextToken() : parser.currentToken());
      objects += inner == Kind.OBJECT ? 1 : 0;
      arrays += inner == Kind.ARRAY ? 1 : 0;
      rowKeys += kind == Kind.OBJECT && !key.isEmpty() && Character.isDigit(key.charAt(0)) ? 1 : 0;
      if (parser.currentToken() == JsonToken.VALUE_STRING
          && kind == Kind.ARRAY
          && texts.size() == size
          && size < MOST_TEXTS) {
        texts.add(parser.getText());
      }
      if (inner != Kind.SCALAR
          && path.size() < DEEPEST
          && (kind == Kind.OBJECT
              ? children.size() < Limits.COLUMNS
              : size < MOST_ELEMENTS_ENTERED)) {
        children.put(
            key, new JsonOutline(parser, Stream.concat(path.stream(), Stream.of(key)).toList()));
      } else {
        parser.skipChildren();
      }
      size++;
    }
  }

  private static Kind kindOf(JsonToken token) {
    return token == JsonToken.START_OBJECT
        ? Kind.OBJECT
        : token == JsonToken.START_ARRAY ? Kind.ARRAY : Kind.SCALAR;
  }

  boolean holdsObjects() {
    return size > 0 && objects == size;
  }

  boolean holdsArrays() {
    return size > 0 && arrays == size;
  }

  boolean holdsScalars() {
    return size > 0 && objects + arrays == 0;
  }

  /** Whether its keys all start with a digit, as the numbers and dates of rows do. */
  boolean isKeyedByRows() {
    return size > 0 && rowKeys == size;
  }

  /** Whether it is a list of names. */
  boolean holdsTexts() {
    return size > 0 && texts.size() == size;
  }
}
