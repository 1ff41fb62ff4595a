package linreg.score;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import linreg.context.Failure;
import linreg.engine.SparkJobs;
import linreg.engine.Workspace;
import linreg.storage.Location;
import linreg.table.Cursor;
import linreg.table.OverlayCursor;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * Temporary files of (row number, prediction, label), by which Spark's results rejoin their rows.
 */
final class ScoreFiles {
  /** The results of one task; {@code lastRow} is -1 if it has none. */
  record Piece(Location file, long lastRow) implements Serializable {}

  private ScoreFiles() {}

  static List<Piece> write(Workspace workspace, JavaRDD<org.apache.spark.sql.Row> results) {
    Location directory = workspace.storage().scratch();
    List<Piece> pieces = new ArrayList<>();
    SparkJobs.of(workspace)
        .run(
            "scoring",
            results,
            rows -> write(directory.resolve("scores-" + TaskContext.get().taskAttemptId()), rows),
            pieces::add);
    return pieces;
  }

  private static Piece write(Location file, Iterator<org.apache.spark.sql.Row> rows)
      throws IOException {
    long last = -1;
    try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(file.create()))) {
      while (advance(rows)) {
        org.apache.spark.sql.Row row = rows.next();
        if (row.getLong(0) <= last) {
          throw Failure.data(
              "the pipeline reorders or repeats rows, so its predictions cannot be matched to the"
                  + " input.");
        }
        last = row.getLong(0);
        out.writeLong(last);
        out.writeDouble(row.isNullAt(1) ? Double.NaN : row.getDouble(1));
        out.writeDouble(row.isNullAt(2) ? Double.NaN : row.getDouble(2));
      }
    }
    return new Piece(file, last);
  }

  /** This is where the stages run. */
  private static boolean advance(Iterator<org.apache.spark.sql.Row> rows) {
    try {
      return rows.hasNext();
    } catch (Failure | org.apache.spark.TaskKilledException e) {
      throw e;
    } catch (Exception e) {
      throw Failure.data(
          "a stage of the pipeline fails on this data: "
              + Failure.reason(requireNonNullElse(e.getCause(), e)));
    }
  }

  static Cursor overlay(Cursor rows, int place, List<Piece> pieces) {
    return new OverlayCursor(rows, place + 2) {
      private @Nullable DataInputStream in;
      private long lastOfPiece = -1;
      private long row = -1;
      private double prediction;
      private double label;

      @Override
      protected void compute() throws IOException {
        if (index() > lastOfPiece) {
          openNext();
        }
        while (in != null && row < index()) {
          row = in.readLong();
          prediction = in.readDouble();
          label = in.readDouble();
        }
        set(place, row == index() ? prediction : Double.NaN);
        set(place + 1, row == index() ? label : Double.NaN);
      }

      private void openNext() throws IOException {
        closeFile();
        Optional<Piece> next =
            pieces.stream().filter(piece -> piece.lastRow >= index()).findFirst();
        lastOfPiece = next.map(Piece::lastRow).orElse(Long.MAX_VALUE);
        in =
            next.isEmpty()
                ? null
                : new DataInputStream(new BufferedInputStream(next.get().file.read(0)));
      }

      private void closeFile() throws IOException {
        if (in != null) {
          in.close();
        }
      }

      @Override
      public void close() throws IOException {
        closeFile();
        super.close();
      }
    };
  }
}
