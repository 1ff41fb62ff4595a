package linreg.format.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import linreg.testing.CommandTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The reference is what Spark was given to write, in each page version and with and without
 * dictionaries.
 */
class ParquetPagesTest extends CommandTest {
  private static final int ROWS = 3000;

  @ParameterizedTest
  @CsvSource({"v1,true", "v1,false", "v2,true", "v2,false"})
  void everyEncodingIsDecodedAcrossPagesAndSkippedBlocks(String version, boolean dictionary) {
    spark()
        .range(ROWS)
        .selectExpr(
            "id",
            "if(id % 7 = 0, NULL, id / 4) AS d",
            "if(id % 5 = 0, NULL, concat('level', id % 40)) AS s",
            "id % 3 = 0 AS b",
            "int(id % 9) AS i")
        .coalesce(1)
        .write()
        .option("parquet.writer.version", version)
        .option("parquet.enable.dictionary", dictionary)
        .option("parquet.page.row.count.limit", 333)
        .parquet(directory.resolve("d").toString());
    List<String> expected =
        IntStream.range(0, ROWS)
            .mapToObj(
                id ->
                    id
                        + ","
                        + (id % 7 == 0 ? "" : new BigDecimal(id / 4.0).toString())
                        + ","
                        + (id % 5 == 0 ? "" : "level" + id % 40)
                        + ","
                        + (id % 3 == 0)
                        + ","
                        + id % 9)
            .toList();
    assertThat(run("clean d").succeeded().out().lines().skip(1))
        .containsExactlyElementsOf(expected);
    assertThat(run("clean d --where 'id >= 2000'").succeeded().out().lines().skip(1))
        .containsExactlyElementsOf(expected.subList(2000, ROWS));
  }
}
