package linreg.export;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import linreg.storage.Location;
import linreg.text.Json;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;

/** The one-row Parquet file in which a Spark ML stage keeps what it has learnt. */
final class StageData {
  private static final String SPARK_SCHEMA_KEY = "org.apache.spark.sql.parquet.row.metadata";
  private static final int DENSE = 1;

  /** The order in which Spark writes them, which some of its readers rely on. */
  private static final List<String> FIELDS =
      List.of("intercept", "coefficients", "scale", "std", "mean", "categorySizes", "labelsArray");

  private StageData() {}

  static void write(Location file, Map<String, Object> data) throws IOException {
    List<String> names = FIELDS.stream().filter(data::containsKey).toList();
    MessageType schema =
        MessageTypeParser.parseMessageType(
            names.stream()
                .map(name -> parquetType(name, data.get(name)))
                .collect(joining(" ", "message spark_schema {", "}")));
    Object sparkSchema =
        struct(names.stream().map(name -> sparkField(name, sparkType(data.get(name)))).toList());
    BiConsumer<Map<String, Object>, RecordConsumer> fields =
        (row, out) ->
            names.forEach(
                name ->
                    field(
                        out,
                        name,
                        names.indexOf(name),
                        () -> value(requireNonNull(row.get(name)), out)));
    try (ParquetWriter<Map<String, Object>> writer =
        ParquetRecords.writer(
                file, schema, Map.of(SPARK_SCHEMA_KEY, Json.text(sparkSchema).strip()), fields)
            .withDictionaryEncoding(false)
            .build()) {
      writer.write(data);
    }
  }

  private static void value(Object value, RecordConsumer out) {
    if (value instanceof double[] vector) {
      out.startGroup();
      field(out, "type", 0, () -> out.addInteger(DENSE));
      field(out, "values", 3, () -> elements(out, vector.length, i -> out.addDouble(vector[i])));
      out.endGroup();
    } else if (value instanceof String[] labels) {
      elements(
          out,
          1,
          only -> elements(out, labels.length, i -> out.addBinary(Binary.fromString(labels[i]))));
    } else if (value instanceof int[] sizes) {
      elements(out, sizes.length, i -> out.addInteger(sizes[i]));
    } else {
      out.addDouble((Double) value);
    }
  }

  private static void elements(RecordConsumer out, int count, IntConsumer element) {
    out.startGroup();
    if (count > 0) {
      field(
          out,
          "list",
          0,
          () ->
              IntStream.range(0, count)
                  .forEach(
                      i -> {
                        out.startGroup();
                        field(out, "element", 0, () -> element.accept(i));
                        out.endGroup();
                      }));
    }
    out.endGroup();
  }

  private static void field(RecordConsumer out, String name, int place, Runnable content) {
    out.startField(name, place);
    content.run();
    out.endField(name, place);
  }

  private static String parquetType(String name, @Nullable Object value) {
    if (value instanceof double[]) {
      return "optional group "
          + name
          + " { required int32 type (INTEGER(8,true)); optional int32 size; "
          + list("indices", "int32")
          + list("values", "double")
          + "}";
    }
    if (value instanceof String[]) {
      return "optional group "
          + name
          + " (LIST) { repeated group list { optional group element (LIST) { repeated group list {"
          + " optional binary element (STRING); } } } }";
    }
    return value instanceof int[] ? list(name, "int32") : "required double " + name + ";";
  }

  private static String list(String name, String element) {
    return "optional group "
        + name
        + " (LIST) { repeated group list { required "
        + element
        + " element; } } ";
  }

  private static Object sparkType(@Nullable Object value) {
    if (value instanceof double[]) {
      Object parts =
          struct(
              List.of(
                  sparkField("type", "byte"),
                  sparkField("size", "integer"),
                  sparkField("indices", array("integer")),
                  sparkField("values", array("double"))));
      return Json.object(
          "type",
          "udt",
          "class",
          "org.apache.spark.ml.linalg.VectorUDT",
          "pyClass",
          "pyspark.ml.linalg.VectorUDT",
          "sqlType",
          parts);
    }
    return value instanceof String[]
        ? array(array("string"))
        : value instanceof int[] ? array("integer") : "double";
  }

  private static Object array(Object element) {
    return Json.object("type", "array", "elementType", element, "containsNull", false);
  }

  private static Object struct(List<Object> fields) {
    return Json.object("type", "struct", "fields", fields);
  }

  private static Object sparkField(String name, Object type) {
    return Json.object("name", name, "type", type, "nullable", true, "metadata", Map.of());
  }
}
