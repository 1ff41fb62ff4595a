package linreg.expr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import linreg.engine.Workspace;
import linreg.format.read.Tables;
import linreg.spark.SparkCatalyst;
import linreg.table.Cells;
import linreg.table.ReadOptions;
import linreg.table.Table;
import linreg.testing.CommandTest;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/**
 * The reference is Catalyst: it gets each expression as it was typed, and the evaluator must give
 * the same bits.
 */
class EvaluatorTest extends CommandTest {
  private static final String ROWS =
      """
      a,b,s,d,t
      1.5,2,x,2024-02-29,2024-02-29 13:45:10.25
      -2.675,0,é,1969-12-31,1969-12-31 23:59:59.5
      0,-0.0,,2021-01-03,
      ,3,it's,,2000-01-01 00:00:00
      1e300,-1,😀,2020-12-31,2021-01-01 00:00:01
      3000000000.7,,\uffee,1900-01-01,1900-01-01 06:00:00
      2,2,X,2024-02-29,2024-02-29 00:00:00
      -0.5,0.1,x,2023-10-01,2023-09-30 23:00:00
      """;

  /**
   * In a form, N, B, S and M stand for any number, boolean, string and moment. The leaves come
   * first.
   */
  private static final Map<Character, List<String>> LEAVES =
      Map.of(
          'N',
              List.of(
                  "a",
                  "b",
                  "A",
                  "`b`",
                  "0",
                  "1",
                  "2",
                  "-3",
                  "7",
                  "2147483647",
                  "-2147483648",
                  "5000000000",
                  "0.1",
                  "2.50",
                  "-0.0",
                  "1.",
                  ".5",
                  "1e-3",
                  "2D",
                  "pi()"),
          'B', List.of("true", "FALSE", "a > b", "b > NULL"),
          'S', List.of("s", "'x'", "\"é\"", "'it\\'s'", "''"),
          'M', List.of("d", "t", "date '2024-02-29'", "timestamp '2021-01-01 00:00:00.5'"));

  private static final Map<Character, List<String>> FORMS =
      Map.of(
          'N',
              forms(
                  "N + N|N - N|N * N|N / N|N % N|(N + N) * N|N / (N - N)|- N|+"
                      + " N|abs(N)|floor(N)|ceil(N)|round(N)|round(N, 2)|round(N, -1)|mod(N,"
                      + " N)|power(N, N)|pow(N, 2)|log(N)|log(N,"
                      + " N)|ln(N)|log2(N)|log10(N)|log1p(N)|exp(N)|expm1(N)|sqrt(N)|cbrt(N)|sign(N)|sin(N)|cos(N)|tan(N)|asin(N)|acos(N)|atan(N)|tanh(N)|radians(N)|degrees(N)|if(B,"
                      + " N, N)|case when B then N when B then N end|case N when N then N else N"
                      + " end|coalesce(N, null, N)|nvl(N, N)|nullif(N, N)|greatest(N, N,"
                      + " N)|least(N, N)|cast(N as int)|cast(N as"
                      + " bigint)|double(N)|int(B)|year(M)|quarter(M)|month(M)|day(M)|dayofweek(M)|weekday(M)|dayofyear(M)|weekofyear(M)|hour(M)|minute(M)|second(M)|datediff(M,"
                      + " M)|datediff(M, '2020-01-01')|extract(month from M)|timestampdiff(second,"
                      + " M, M)|timestampdiff(microsecond, M, M)"),
          'B',
              forms(
                  "N = N|N == N|N != N|N <> N|N < N|N <= N|N > N|N >= N|N <=> N|S < S|S = S|M > M|M"
                      + " = M|M >= '2021-01-01'|(B) = (B)|B and B|B or B|not B|(B or B) and B|N is"
                      + " null|S is not null|isnull(M)|N in (N, N)|N not in (N, null)|S in (S, S)|N"
                      + " between N and N|N not between N and N|if(B, B, B)|if(null, B, B)|B and"
                      + " null"),
          'S',
              forms(
                  "if(B, S, S)|coalesce(S, S)|nullif(S, S)|greatest(S, S)|case S when S then S"
                      + " end"),
          'M', forms("if(B, M, M)|coalesce(M, M)|least(M, M)|to_date(M)|cast(M as timestamp)"));

  private static List<String> forms(String text) {
    return List.of(text.split("\\|", -1));
  }

  private static String random(char type, int depth, Random random) {
    List<String> choices =
        depth == 0 || random.nextInt(8) == 0 ? LEAVES.get(type) : FORMS.get(type);
    return Pattern.compile("\\b[NBSM]\\b")
        .matcher(choices.get(random.nextInt(choices.size())))
        .replaceAll(
            hole -> Matcher.quoteReplacement(random(hole.group().charAt(0), depth - 1, random)));
  }

  private static List<String> evaluate(Table table, CompiledExpression expression) {
    List<String> cells = new ArrayList<>(List.of(expression.type().asColumn("").toString()));
    table.readFirst(
        100,
        block -> {
          Cells result = expression.open().apply(block);
          IntStream.range(0, block.size())
              .forEach(
                  row ->
                      cells.add(
                          expression.type().asColumn("").kind().isNumeric()
                              ? Double.toString(result.number(row))
                              : result.raw(row)));
        });
    return cells;
  }

  @Test
  void agreesWithCatalystOnRandomExpressions() {
    write("d.csv", ROWS);
    Random random = new Random(Long.getLong("seed", 1));
    int tries = Integer.getInteger("tries", 400);
    int evaluated = 0;
    SoftAssertions softly = new SoftAssertions();
    try (Workspace workspace = workspace()) {
      Table table = Tables.open(workspace, "d.csv", ReadOptions.DETECT);
      Catalyst catalyst = new SparkCatalyst(workspace);
      Expressions expressions = new Expressions(catalyst);
      for (int i = 0; i < tries; i++) {
        String text = random("NNNNBBSM".charAt(i % 8), 1 + i % 3, random);
        Expression parsed = expressions.parse(text, Language.SQL, table.names().all());
        Expression asTyped =
            new Expression(
                text,
                catalyst.parse(text, name -> Expr.column(name.text().toLowerCase(Locale.ROOT))));
        List<Operand> operands =
            asTyped.columns().stream()
                .map(table.names()::require)
                .map(index -> new Operand(index, table.column(index)))
                .toList();
        CompiledExpression own = expressions.compile(parsed, table);
        evaluated += own instanceof Evaluator ? 1 : 0;
        List<String> expected = evaluate(table, catalyst.compile(asTyped, operands));
        softly.assertThat(evaluate(table, own)).as(text).isEqualTo(expected);
        // What the pipeline is given must be read as the same tree.
        Expression written =
            expressions.parse(
                Expression.of(parsed.tree()).text(), Language.SQL, table.names().all());
        softly
            .assertThat(evaluate(table, expressions.compile(written, table)))
            .as(written.text())
            .isEqualTo(expected);
      }
    }
    softly.assertAll();
    assertThat(evaluated)
        .as("expressions that did not need Catalyst")
        .isGreaterThan(tries * 8 / 10);
  }
}
