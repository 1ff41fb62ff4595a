import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The benchmark's work as a DuckDB user would do it: {@code fit FILE}, whose last column is the
 * label, or {@code sql STATEMENT}. Both print numbers, for the benchmark to compare.
 */
public final class DuckDbPeer {
  private DuckDbPeer() {}

  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement database = connection.createStatement()) {
      if (arguments[0].equals("fit")) {
        Arrays.stream(fit(database, arguments[1])).forEach(System.out::println);
      } else if (database.execute(arguments[1])) {
        try (ResultSet rows = database.getResultSet()) {
          while (rows.next()) {
            System.out.println(rows.getDouble(1));
          }
        }
      }
    }
  }

  /** Solves the normal equations. */
  private static double[] fit(Statement database, String file) throws SQLException {
    RealMatrix sums = crossProducts(database, file);
    int label = sums.getRowDimension() - 1;
    return new CholeskyDecomposition(sums.getSubMatrix(0, label - 1, 0, label - 1))
        .getSolver()
        .solve(sums.getRowVector(label).getSubVector(0, label))
        .toArray();
  }

  private static RealMatrix crossProducts(Statement database, String file) throws SQLException {
    List<String> columns = new ArrayList<>(List.of("1"));
    try (ResultSet none = database.executeQuery("from '" + file + "' limit 0")) {
      ResultSetMetaData header = none.getMetaData();
      for (int i = 1; i <= header.getColumnCount(); i++) {
        columns.add(header.getColumnName(i));
      }
    }
    StringJoiner query = new StringJoiner(", ", "select ", " from '" + file + "'");
    for (int i = 0; i < columns.size(); i++) {
      for (int j = 0; j <= i; j++) {
        query.add("sum(" + columns.get(i) + (j == 0 ? "" : " * " + columns.get(j)) + ")");
      }
    }
    RealMatrix sums = MatrixUtils.createRealMatrix(columns.size(), columns.size());
    try (ResultSet row = database.executeQuery(query.toString())) {
      row.next();
      int place = 1;
      for (int i = 0; i < columns.size(); i++) {
        for (int j = 0; j <= i; j++) {
          sums.setEntry(i, j, row.getDouble(place++));
          sums.setEntry(j, i, sums.getEntry(i, j));
        }
      }
    }
    return sums;
  }
}
