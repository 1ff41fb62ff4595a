package linreg.format.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import linreg.testing.CommandTest;
import linreg.testing.Outcome;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The reference is Spark: it writes the input, and reads both that and linreg's copy. */
class ParquetCopyTest extends CommandTest {
  private static final String COLUMNS =
      """
      id, CAST(id AS TINYINT) AS tiny, CAST(id / 10 AS FLOAT) AS f, if(id = 1, double('NaN'), id / 3) AS d,
      CAST(12345678901234567890.89 + id AS DECIMAL(38, 2)) AS big, element_at(array('NA', '', NULL, ' x '), CAST(id % 4 + 1 AS INT)) AS country,
      X'ff00c3' AS bytes, id % 2 = 0 AS flag, TIMESTAMP '2024-01-02 03:04:05.000006Z' AS instant, TIMESTAMP_NTZ '2024-01-02 03:04:05' AS local,
      if(id = 2, NULL, array_repeat(nullif(id, 3), CAST(id % 5 AS INT))) AS list, map('k"', array(named_struct('u', id, 'v', 'w'))) AS pairs,
      if(id = 1, NULL, named_struct('a', nullif(id, 2), 'inner', named_struct('b', array(array(1, 2), array())))) AS s
      """;

  private Dataset<Row> bySpark(String name) {
    return spark().read().parquet(directory.resolve(name).toString());
  }

  @BeforeEach
  void writeInput() {
    spark()
        .sql("SELECT " + COLUMNS + " FROM range(0, 1200, 1, 2)")
        .write()
        .parquet(directory.resolve("in").toString());
  }

  private static void assertSame(Dataset<Row> found, Dataset<Row> expected) {
    assertThat(found.schema()).isEqualTo(expected.schema());
    assertThat(found.toJSON().collectAsList())
        .isNotEmpty()
        .isEqualTo(expected.toJSON().collectAsList());
  }

  @Test
  void everyColumnThatWasNotChangedKeepsItsTypeAndValues() {
    run("clean in --where 'id % 7 <> 5' --fill big=mean -o out.parquet").succeeded();
    assertSame(bySpark("out.parquet"), bySpark("in").where("id % 7 <> 5").orderBy("id"));

    run("train in --label d --features id --model m").succeeded();
    run("predict in --model m -o scored.parquet").succeeded();
    assertSame(bySpark("scored.parquet").drop("prediction"), bySpark("in").orderBy("id"));
  }

  @Test
  void whatWasRenamedOrMarkedMissingKeepsItsTypeToo() {
    run("clean in --rename s.a=a --rename list=l --select id,a,l,tiny --na 7 -o out.parquet")
        .succeeded();
    assertSame(
        bySpark("out.parquet"),
        bySpark("in")
            .orderBy("id")
            .selectExpr(
                "nullif(id, 7) AS id",
                "nullif(s.a, 7) AS a",
                "list AS l",
                "nullif(tiny, 7Y) AS tiny"));
  }

  @Test
  void listsAndMapsAreJsonInText() {
    Outcome rows = run("clean in --where 'id < 5'");
    assertThat(rows.column("list"))
        .containsExactly("[]", "[1]", "", "[null,null,null]", "[4,4,4,4]");
    assertThat(rows.column("pairs").get(1)).isEqualTo("{\"k\\\"\":[{\"u\":1,\"v\":\"w\"}]}");
    assertThat(rows.column("s.inner.b")).startsWith("[[1,2],[]]", "");
    assertThat(rows.column("bytes")).containsOnly("ff00c3");
    assertThat(run("train in --label d --exclude big").succeeded().err())
        .contains("list, pairs, s.inner.b (list or map)");
  }

  @Test
  void anInstantHasItsHourInUtcInAnySession() {
    spark()
        .sql("SELECT timestamp_seconds(id * 4000) AS at, id * id AS y FROM range(0, 9, 1, 1)")
        .write()
        .parquet(directory.resolve("hours").toString());
    run("train hours --formula 'y ~ I(hour(at))' --model m").succeeded();
    SparkSession elsewhere = spark().newSession();
    elsewhere.conf().set("spark.sql.session.timeZone", "Asia/Kolkata");
    Dataset<Row> scored =
        PipelineModel.load(directory.resolve("m").toString())
            .transform(elsewhere.read().parquet(directory.resolve("hours").toString()));
    assertThat(
            scored.select("prediction").collectAsList().stream()
                .mapToDouble(row -> row.getDouble(0))
                .toArray())
        .containsExactly(run("predict hours --model m").numbers("prediction"), within(1e-9));
  }
}
