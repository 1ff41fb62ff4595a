package linreg.format.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import linreg.testing.CommandTest;
import linreg.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** formats/make.R wrote these files, and has the values. */
class StatisticsFilesTest extends CommandTest {
  private static String file(String name) {
    return resource("formats/" + name).toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "table-113.dta",
        "table-115.dta",
        "table-117.dta",
        "table-118.dta",
        "table-119.dta",
        "table.sav",
        "table-plain.sav",
        "table.zsav",
        "table.sas7bdat"
      })
  void valuesDatesAndMissingValuesAreRead(String name) {
    Outcome read = run("clean " + file(name));
    assertThat(read.column("km")).containsExactly("0.5", "1000", "2", "", "-3");
    assertThat(read.column("kind"))
        .containsExactly(
            name.endsWith("sas7bdat")
                ? new String[] {"1", "2", "1", "2", ""}
                : new String[] {"pump", "valve", "pump", "valve", ""});
    assertThat(read.column("age")).containsExactly("30", "41", "99", "25", "60");
    assertThat(read.column("day"))
        .containsExactly("2024-02-29", "1959-12-31", "2001-09-09", "", "1970-01-01");
    assertThat(read.column("stamp"))
        .containsExactly("2024-02-29 13:14:15", "", "", "", "1969-07-20 20:17:00");
    assertThat(read.column("note").get(0))
        .isEqualTo(name.matches("table-11[357].dta") ? "Zurich" : "Zürich");
    assertThat(read.column("note").get(2).strip())
        .isEqualTo(
            "long "
                .repeat(name.matches("table-11[35].dta") ? 1 : name.endsWith("dta") ? 600 : 60)
                .strip());
    assertThat(run("describe " + file(name)).succeeded().out()).contains("km  Distance in km");
  }

  @Test
  void aModelReadsLabelsOrCodesAsItWasTrained() {
    String data = file("table.sav");
    assertThat(run("train " + data + " --formula 'age ~ kind' --model words --json").estimates())
        .containsOnlyKeys("(Intercept)", "kind=valve");
    assertThat(
            run("train " + data + " --formula 'age ~ kind' --numeric kind --model codes --json")
                .estimates())
        .containsEntry("kind", -31.5);
    for (String model : List.of("words", "codes")) {
      assertThat(run("predict " + data + " --model " + model).numbers("prediction"))
          .startsWith(64.5, 33, 64.5, 33);
    }
  }

  @Test
  void arffDenseAndSparse() {
    write(
        "d",
        """
        % A comment.
        @RELATION 'some pumps'
        @attribute 'flow rate' NUMERIC
        @attribute grade {2, 1, 'not sure'}
        @attribute note string
        @attribute day date "dd/MM/yyyy"
        @data
        1.5, 1, 'it\\'s, 5%', 02/03/2024 % why
        ?,'not sure',plain,?
        {2 "b", 3 04/03/2024}
        7,2
        """);
    run("clean d").failed(1, "d line 11 has 2 values, but the table has 4");
    assertThat(run("clean d --skip-bad-rows").succeeded().out())
        .isEqualTo(
            "flow rate,grade,note,day\n"
                + "1.5,1,\"it's, 5%\",2024-03-02\n"
                + ",not sure,plain,\n"
                + "0,2,b,2024-03-04\n");
  }
}
