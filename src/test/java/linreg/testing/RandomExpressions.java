package linreg.testing;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Expressions over the numbers a and b, the text s, the date d and the timestamp t. */
public final class RandomExpressions {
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

  private RandomExpressions() {}

  private static List<String> forms(String text) {
    return List.of(text.split("\\|", -1));
  }

  /** An expression of the type N, B, S or M. */
  public static String of(char type, int depth, Random random) {
    List<String> choices =
        depth == 0 || random.nextInt(8) == 0 ? LEAVES.get(type) : FORMS.get(type);
    return Pattern.compile("\\b[NBSM]\\b")
        .matcher(choices.get(random.nextInt(choices.size())))
        .replaceAll(
            hole -> Matcher.quoteReplacement(of(hole.group().charAt(0), depth - 1, random)));
  }
}
