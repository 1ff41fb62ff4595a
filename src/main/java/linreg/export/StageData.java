package linreg.export;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import linreg.storage.Location;
import linreg.storage.ParquetFiles;
import linreg.text.Json;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;

/** The one-row Parquet file in which a Spark ML stage keeps what it has learnt. */
final class StageData {
  private static final String SPARK_SCHEMA_KEY = "org.apache.spark.sql.parquet.row.metadata";
  private static final int DENSE = 1;

  /** The order in which Spark writes them, which some of its readers rely on. */
  private static final List<String> FIELDS =
      List.of("intercept", "coefficients", "scale", "std", "mean", "categorySizes");

  private StageData() {}

  static void write(Location file, Map<String, Object> data) throws IOException {
    List<String> names = FIELDS.stream().filter(data::containsKey).toList();
    MessageType schema =
        MessageTypeParser.parseMessageType(
            names.stream()
                .map(name -> parquetType(name, data.get(name)))
                .collect(joining(" ", "message spark_schema {", "}")));
    Object sparkSchema =
        struct(names.stream().map(name -> field(name, sparkType(data.get(name)))).toList());
    Group row = new SimpleGroup(schema);
    names.forEach(name -> fill(row, name, requireNonNull(data.get(name))));
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(ParquetFiles.output(file))
            .withConf(new PlainParquetConfiguration())
            .withType(schema)
            .withDictionaryEncoding(false)
            .withExtraMetaData(Map.of(SPARK_SCHEMA_KEY, Json.text(sparkSchema).strip()))
            .build()) {
      writer.write(row);
    }
  }

  private static void fill(Group row, String name, Object value) {
    if (value instanceof double[] vector) {
      Group values = row.addGroup(name).append("type", DENSE).addGroup("values");
      Arrays.stream(vector).forEach(element -> values.addGroup("list").add("element", element));
    } else if (value instanceof int[] sizes) {
      Group values = row.addGroup(name);
      Arrays.stream(sizes).forEach(element -> values.addGroup("list").add("element", element));
    } else {
      row.add(name, (Double) value);
    }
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
                  field("type", "byte"),
                  field("size", "integer"),
                  field("indices", array("integer")),
                  field("values", array("double"))));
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
    return value instanceof int[] ? array("integer") : "double";
  }

  private static Object array(String element) {
    return Json.object("type", "array", "elementType", element, "containsNull", false);
  }

  private static Object struct(List<Object> fields) {
    return Json.object("type", "struct", "fields", fields);
  }

  private static Object field(String name, Object type) {
    return Json.object("name", name, "type", type, "nullable", true, "metadata", Map.of());
  }
}
