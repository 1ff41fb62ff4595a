package linreg.spark;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import linreg.text.Words;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.OneHotEncoderModel;
import org.apache.spark.ml.feature.SQLTransformer;
import org.apache.spark.ml.feature.StringIndexerModel;

/** Follows columns through a foreign pipeline, to learn what it needs and what its terms are. */
public final class ColumnFlow {
  private static final Set<String> TAKE_NUMBERS =
      Set.of(
          "VectorAssembler",
          "Interaction",
          "ImputerModel",
          "Bucketizer",
          "Binarizer",
          "OneHotEncoderModel",
          "TargetEncoderModel");
  private static final Set<String> TAKE_TEXT =
      Set.of("StringIndexerModel", "Tokenizer", "RegexTokenizer");

  /** What a raw column must be. {@code ANY} is read by SQL alone, and so takes the data's type. */
  public enum Need {
    NUMBER,
    TEXT,
    VECTOR,
    ANY
  }

  private final Map<String, Need> inputs = new LinkedHashMap<>();
  private final Map<String, List<String>> labels = new HashMap<>();
  private final Set<String> made = new HashSet<>();

  /** The names of the elements of a column, where they are known. */
  private final Map<String, List<String>> elements = new HashMap<>();

  /** For an index column, the names of the dummies that its values stand for. */
  private final Map<String, List<String>> dummies = new HashMap<>();

  ColumnFlow(List<Transformer> stages) {
    stages.forEach(this::follow);
  }

  public Map<String, Need> inputs() {
    return inputs;
  }

  /** Whether a stage computes this column. */
  public boolean makes(String column) {
    return made.contains(column);
  }

  /** The levels that a StringIndexer knows in a raw column. */
  public List<String> labels(String column) {
    return labels.getOrDefault(column, List.of());
  }

  List<String> termNames(String features, int count) {
    List<String> names = elements.getOrDefault(features, List.of());
    return names.size() == count
        ? names
        : IntStream.rangeClosed(1, count).mapToObj(i -> "x" + i).toList();
  }

  static String describe(Transformer stage) {
    return stage instanceof SQLTransformer sql
        ? sql.getStatement()
        : Words.some(reads(stage)) + " → " + Words.some(outputs(stage));
  }

  private static List<String> reads(Transformer stage) {
    return columns(stage, "inputCols", "inputCol", "featuresCol", "vectorCol");
  }

  private static List<String> outputs(Transformer stage) {
    return columns(stage, "outputCols", "outputCol", "predictionCol");
  }

  /** The value of the first of these parameters that the stage has. */
  private static List<String> columns(Transformer stage, String... params) {
    for (String param : params) {
      if (stage.hasParam(param) && stage.isDefined(stage.getParam(param))) {
        Object value = stage.getOrDefault(stage.getParam(param));
        return value instanceof String[] many ? List.of(many) : List.of(value.toString());
      }
    }
    return List.of();
  }

  private void follow(Transformer stage) {
    if (stage instanceof SQLTransformer sql) {
      SqlSafety.Projection projection = SqlSafety.projection(sql.getStatement());
      projection.reads().forEach(column -> need(column, Need.ANY));
      made.addAll(projection.makes());
      return;
    }
    String type = stage.getClass().getSimpleName();
    List<String> reads = reads(stage);
    List<String> makes = outputs(stage);
    reads.forEach(
        column ->
            need(
                column,
                TAKE_NUMBERS.contains(type)
                    ? Need.NUMBER
                    : TAKE_TEXT.contains(type)
                        ? Need.TEXT
                        : type.equals("FeatureHasher") ? Need.ANY : Need.VECTOR));
    if (type.equals("VectorAssembler")) {
      elements.put(
          makes.get(0), reads.stream().flatMap(column -> elementsOf(column).stream()).toList());
    } else if (type.equals("Interaction")) {
      elements.put(
          makes.get(0),
          reads.stream()
              .map(column -> dummies.getOrDefault(column, elementsOf(column)))
              .reduce(
                  (left, right) ->
                      left.stream().flatMap(a -> right.stream().map(b -> a + ":" + b)).toList())
              .orElseThrow());
    } else if (reads.size() == makes.size()) {
      IntStream.range(0, reads.size())
          .forEach(
              i -> elements.put(makes.get(i), transformed(stage, i, reads.get(i), makes.get(i))));
    }
    made.addAll(makes);
  }

  private List<String> transformed(Transformer stage, int place, String input, String output) {
    List<String> before = elementsOf(input);
    if (stage instanceof StringIndexerModel indexer) {
      labels.put(input, List.of(indexer.labelsArray()[place]));
      dummies.put(output, labels(input).stream().map(level -> input + "=" + level).toList());
      return List.of(output);
    }
    if (stage instanceof OneHotEncoderModel encoder) {
      int size =
          encoder.categorySizes()[place]
              + (encoder.getHandleInvalid().equals("keep") ? 1 : 0)
              - (encoder.getDropLast() ? 1 : 0);
      List<String> known = dummies.getOrDefault(input, List.of());
      return IntStream.range(0, size)
          .mapToObj(
              i ->
                  i < known.size()
                      ? known.get(i)
                      : known.isEmpty() ? input + "=" + i : input + "=(other " + i + ")")
          .toList();
    }
    String type = stage.getClass().getSimpleName();
    if (type.endsWith("ScalerModel")) {
      return before.stream().map(name -> "scaled(" + name + ")").toList();
    }
    return type.equals("ImputerModel") ? before : List.of(output);
  }

  private List<String> elementsOf(String column) {
    return elements.getOrDefault(column, List.of(column));
  }

  private void need(String column, Need need) {
    if (!made.contains(column)) {
      inputs.merge(column, need, (earlier, later) -> earlier == Need.ANY ? later : earlier);
    }
  }
}
