package linreg.format.parquet;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import linreg.engine.Workspace;
import linreg.testing.CommandTest;
import org.apache.parquet.format.Util;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * The reference is the CSV that the Parquet file was made from; DuckDB and Spark read them both.
 */
class NumberChunkWriterTest extends CommandTest {
  private static final int ROWS = 45_000;

  /**
   * Over three pages: a dictionary, none, gaps, a first page of gaps only, one value, and dates.
   */
  private static String row(int id) {
    return String.join(
        ",",
        Integer.toString(id - 100),
        Integer.toString(id % 300 - 7),
        id % 7 == 0 ? "" : Double.toString((id - 30_000) / 8.0),
        id < 21_000 ? "" : Double.toString(id % 3 - 1.5),
        "4",
        LocalDate.ofEpochDay(id % 500 - 250).toString(),
        "t" + id % 3);
  }

  @BeforeEach
  void convert() {
    write(
        "d.csv",
        IntStream.range(0, ROWS)
            .mapToObj(id -> row(id) + "\n")
            .collect(joining("", "id,few,gaps,late,one,day,word\n", "")));
    run("clean d.csv -o first.parquet").succeeded();
    run("clean first.parquet -o d.parquet").succeeded();
  }

  private List<String> query(String sql) throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = database.createStatement();
        ResultSet rows = statement.executeQuery(sql.replace("HERE", directory.toString()))) {
      List<String> found = new ArrayList<>();
      while (rows.next()) {
        found.add(rows.getString(1));
      }
      return found;
    }
  }

  @Test
  void duckDbReadsEveryCellAndTheExtremes() throws SQLException {
    assertThat(
            query(
                "select count(*) from (from read_csv('HERE/d.csv', sample_size = -1) intersect all"
                    + " from 'HERE/d.parquet')"))
        .containsExactly(Integer.toString(ROWS));
    assertThat(
            query(
                "select concat_ws(' ', stats_min_value, stats_max_value, stats_null_count) from"
                    + " parquet_metadata('HERE/d.parquet') order by column_id limit 4"))
        .containsExactly("-100 44899 0", "-7 292 0", "-3749.875 1874.875 6429", "-1.5 0.5 21000");
  }

  @Test
  void sparkSkipsNoPageThatItNeeds() {
    Dataset<Row> rows = spark().read().parquet(directory.resolve("d.parquet").toString());
    assertThat(rows.filter("gaps = -3749.875 or gaps = 1874.875 or id = 25000").count())
        .isEqualTo(3);
    assertThat(rows.filter("late = -1.5 and day = date'1969-12-31'").count())
        .isEqualTo(
            IntStream.range(21_000, ROWS).filter(id -> id % 3 == 0 && id % 500 == 249).count());
  }

  /** On x86, 0/0 has its sign bit set. */
  @Test
  void aNegativeNaNHidesNoMinimum() throws IOException {
    MessageType schema =
        new MessageType("table", Types.optional(PrimitiveTypeName.DOUBLE).named("x"));
    try (Workspace workspace = workspace();
        RowGroupWriter file =
            new RowGroupWriter(workspace.storage().locate("nan.parquet"), schema)) {
      for (long bits :
          new long[] {Double.doubleToLongBits(1), Double.doubleToLongBits(2), -1L << 51}) {
        file.numberWriterOf(schema.getColumns().get(0)).write(bits);
        file.endRow();
      }
    }
    byte[] bytes = Files.readAllBytes(directory.resolve("nan.parquet"));
    int length = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
    byte[] least =
        Util.readFileMetaData(new ByteArrayInputStream(bytes, bytes.length - 8 - length, length))
            .getRow_groups()
            .get(0)
            .getColumns()
            .get(0)
            .getMeta_data()
            .getStatistics()
            .getMin_value();
    assertThat(ByteBuffer.wrap(least).order(ByteOrder.LITTLE_ENDIAN).getDouble()).isEqualTo(1);
  }
}
