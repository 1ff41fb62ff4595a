package linreg.export;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linreg.testing.CommandTest;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A saved model scores alike in linreg, in Spark's own pipeline and in another database. */
class TravelTest extends CommandTest {
  private static final String NEW_ROWS =
      "rain,sun,ph,soil,seed,year\n"
          + "300,5.5,6,clay,late,9\n"
          + "650,6.5,5.5,loam,early,10\n"
          + "250,8,7.5,sand,late,11\n"
          + "800,7,,sand,early,11\n"
          + "400,4,7,peat,late,10\n"
          + "500,,7,loam,late,10\n"
          + "500,3,7,,early,12\n";

  static Stream<String> models() {
    return Stream.of(
        "--label yield --features rain,ph,soil,year --categorical year",
        "--label yield --features rain,sun,ph,soil --fill mean --scale",
        "--formula 'log(yield) ~ soil * seed * sun + poly(ph, 2) + log(rain) + factor(year) - 1'"
            + " --fill soil=mode",
        "--label yield --derive 'rain=rain/year' --derive 'wet=rain>50' --derive 'z=log(sun)*rain'"
            + " --features rain,wet,z --scale --no-intercept",
        "--formula 'yield ~ I(rain / (year - 9) / -sun) + I(sun / sqrt(ph - 4) / 2)'",
        "--formula 'yield ~ 1'");
  }

  private void assertScoresAlike(List<Double> other, String data) {
    double[] own = run("predict " + data + " --model m").numbers("prediction");
    assertThat(other).hasSize(own.length);
    // NaN equals NaN below, so a model that predicts nothing would pass.
    assertThat(Arrays.stream(own).filter(Double::isFinite).count()).isGreaterThanOrEqualTo(2);
    for (int i = 0; i < own.length; i++) {
      assertThat(requireNonNullElse(other.get(i), Double.NaN))
          .as("row " + i)
          .isCloseTo(own[i], within(1e-8));
    }
  }

  private List<Double> bySpark(Dataset<Row> rows) {
    return PipelineModel.load(directory.resolve("m").toString())
        .transform(rows)
        .select("prediction")
        .collectAsList()
        .stream()
        .map(row -> row.getDouble(0))
        .toList();
  }

  /** A session with Spark's defaults, and not linreg's. */
  private Dataset<Row> csv(String name) {
    SparkSession session = spark().newSession();
    session.conf().set("spark.sql.ansi.enabled", true);
    session.conf().set("spark.sql.variable.substitute", true);
    return session
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .option("escape", "\"")
        .csv(directory.resolve(name).toString());
  }

  @ParameterizedTest
  @MethodSource("models")
  void sparkAndH2ScoreLikePredict(String options) throws SQLException {
    run("train PLOTS --model m " + options).succeeded();
    write("new.csv", NEW_ROWS);
    assertScoresAlike(bySpark(csv("new.csv")), "new.csv");
    List<List<String>> rows =
        NEW_ROWS.lines().skip(1).map(line -> List.of(line.split(",", -1))).toList();
    assertScoresAlike(
        byH2(
            "\"rain\" INT, \"sun\" DOUBLE, \"ph\" DOUBLE, \"soil\" VARCHAR, \"seed\" VARCHAR,"
                + " \"year\" INT",
            rows),
        "new.csv");
  }

  private List<Double> byH2(String columns, List<List<String>> rows) throws SQLException {
    List<Double> predictions = new ArrayList<>();
    try (Connection database = DriverManager.getConnection("jdbc:h2:mem:");
        Statement statement = database.createStatement()) {
      statement.execute("CREATE TABLE \"my rows\" (" + columns + ")");
      for (List<String> row : rows) {
        try (PreparedStatement insert =
            database.prepareStatement(
                "INSERT INTO \"my rows\" VALUES (?" + ", ?".repeat(row.size() - 1) + ")")) {
          for (int i = 0; i < row.size(); i++) {
            insert.setString(i + 1, row.get(i).isEmpty() ? null : row.get(i));
          }
          insert.execute();
        }
      }
      try (ResultSet result =
          statement.executeQuery(run("export m --to sql --table 'my rows'").succeeded().out())) {
        while (result.next()) {
          predictions.add(result.getObject("prediction", Double.class));
        }
      }
    }
    return predictions;
  }

  @Test
  void oddNamesAndLevelsStayText() throws SQLException {
    List<String> levels = List.of("O'Hara", "back\\", "${env:HOME}", "__THIS__", "x\"); --");
    List<List<String>> rows =
        IntStream.range(0, 30)
            .mapToObj(
                i ->
                    List.of(
                        i * i % 7 + "",
                        levels.get(i % 5),
                        i % 2 == 0 ? "TRUE" : "FALSE",
                        i % 4 + "",
                        i * 3 % 11 + ""))
            .toList();
    write(
        "d.csv",
        "a`b.c,${x} __THIS__,features,\"p\"\"q\",y\n"
            + rows.stream()
                .map(
                    row ->
                        row.stream()
                            .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
                            .collect(joining(",", "", "\n")))
                .collect(joining()));
    run("train d.csv --label y --model m").succeeded();
    assertScoresAlike(bySpark(csv("d.csv")), "d.csv");
    assertScoresAlike(
        byH2(
            "\"a`b.c\" INT, \"${x} __THIS__\" VARCHAR, \"features\" VARCHAR, \"p\"\"q\" INT, \"y\""
                + " INT",
            rows),
        "d.csv");
  }

  @Test
  void sparkReadsDatesAndDividesByZeroAsLinregDoes() {
    write(
        "d.csv",
        "day,at,n,prediction,y\n"
            + "13/01/2024,2024-01-02 03:04,1,0,1\n"
            + "2/3/99,2024-01-02 1:30 PM,2,0,4\n"
            + "5 May 2020,2024-03-31T02:30:00,0,0,2\n"
            + "01/12/2024,2024-01-05 23:00,4,0,8\n"
            + "07/07/2021,2024-01-06 12:10 AM,5,0,3\n"
            + "09/08/2021,2024-01-06,3,0,9\n");
    run("train d.csv --formula 'y ~ day + I(hour(at)) + I(1/n)' --model m").succeeded();
    double[] own = run("predict d.csv --model m").numbers("prediction_2");
    assertThat(Arrays.stream(own).mapToObj(Double::isNaN))
        .containsExactly(false, false, true, false, false, false);
    assertThat(bySpark(csv("d.csv")))
        .zipSatisfy(
            Arrays.stream(own).boxed().toList(),
            (spark, linreg) -> assertThat(spark).isCloseTo(linreg, within(1e-8)));
  }

  @Test
  void aLibsvmModelTakesSparksVector() {
    Path data = write("d.libsvm", "1 1:1\n2 2:1\n3 4:1\n7 1:1 2:1 4:1\n0\n");
    run("train d.libsvm --scale --model m").succeeded();
    assertScoresAlike(bySpark(spark().read().format("libsvm").load(data.toString())), "d.libsvm");
  }
}
