package linreg.transform;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.List;
import java.util.UUID;
import linreg.engine.SparkJobs;
import linreg.table.Column;
import linreg.table.Row;
import linreg.table.RowRdds;
import linreg.table.Table;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.spark.api.java.JavaRDD;
import org.roaringbitmap.longlong.Roaring64NavigableMap;
import scala.Tuple2;

/** Finds the first of each set of equal rows. The driver holds about one bit for a row. */
final class Duplicates {
  private Duplicates() {}

  static Cleaning.RowTest firstOccurrences(Table table) {
    SparkJobs jobs = SparkJobs.of(table.workspace());
    List<Column> columns = List.copyOf(table.columns());
    JavaRDD<Tuple2<UUID, Long>> keyed =
        RowRdds.map(
            jobs,
            table.slices(),
            () -> {
              MessageDigest digest = DigestUtils.getSha256Digest();
              return row -> new Tuple2<>(fingerprint(digest, columns, row), row.index());
            });
    Roaring64NavigableMap firsts = new Roaring64NavigableMap();
    jobs.run(
        "finding duplicates",
        keyed.mapToPair(pair -> pair).reduceByKey(Math::min).values(),
        rows -> {
          Roaring64NavigableMap found = new Roaring64NavigableMap();
          rows.forEachRemaining(found::addLong);
          return found;
        },
        firsts::or);
    firsts.runOptimize();
    return () -> row -> firsts.contains(row.index());
  }

  private static UUID fingerprint(MessageDigest digest, List<Column> columns, Row row) {
    for (int i = 0; i < columns.size(); i++) {
      String cell = identity(columns.get(i), row, i);
      digest.update((cell.length() + ":" + cell).getBytes(UTF_8));
    }
    ByteBuffer hash = ByteBuffer.wrap(digest.digest());
    return new UUID(hash.getLong(), hash.getLong());
  }

  /** 1.0 equals 1, but 007 is not 7. */
  private static String identity(Column column, Row row, int index) {
    String level = column.level(row, index);
    String text = row.text(index);
    if (level == null || text == null) {
      return "";
    }
    boolean padded =
        text.length() > 1 && text.charAt(0) == '0' && Character.isDigit(text.charAt(1));
    return padded ? text : level;
  }
}
