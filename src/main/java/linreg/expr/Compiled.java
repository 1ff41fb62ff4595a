package linreg.expr;

import java.io.Serializable;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linreg.context.Failure;
import linreg.engine.SparkJobs;
import linreg.table.BadRow;
import linreg.table.Block;
import linreg.table.Cells;
import linreg.table.Column;
import linreg.table.ComputedCells;
import linreg.table.DateStyle;
import linreg.table.Table;
import linreg.text.Names;
import linreg.text.Words;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.InterpretedProjection;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.execution.LogicalRDD;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DatetimeType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** An expression that Spark has analysed for one table, ready to be evaluated row by row. */
public final class Compiled implements Serializable {
  private static final long serialVersionUID = 1;

  /** One projection of the optimised plan; there are several where Spark shares a subexpression. */
  private record Layer(
      List<org.apache.spark.sql.catalyst.expressions.Expression> outputs, List<Attribute> inputs)
      implements Serializable {}

  private final String text;
  private final int[] sources;
  private final List<Column> inputs;
  private final List<Layer> layers = new ArrayList<>();
  private final Column.Kind kind;
  private final boolean timed;

  public Compiled(Expression expression, Table table) {
    text = expression.text();
    List<String> names = expression.columns();
    sources = table.names().requireAll(names);
    inputs = Arrays.stream(sources).mapToObj(table::column).toList();
    StructType schema = new StructType();
    for (int i = 0; i < names.size(); i++) {
      schema = schema.add("_" + i, typeOf(inputs.get(i)));
    }
    String sql = expression.substitute(name -> "`_" + names.indexOf(name) + "`");
    SparkJobs jobs = SparkJobs.of(table.workspace());
    // A saved model's expressions come here without having been typed by this user.
    SqlSafety.objection(Expressions.syntaxTree(sql))
        .ifPresent(
            objection -> {
              throw Failure.data(
                  "refusing the expression " + Words.quote(text) + ": it uses " + objection + ".");
            });
    try {
      Dataset<org.apache.spark.sql.Row> empty =
          jobs.session()
              .createDataFrame(jobs.distribute(List.<org.apache.spark.sql.Row>of()), schema);
      Dataset<org.apache.spark.sql.Row> result = empty.select(functions.expr(sql).as("value"));
      DataType type = result.schema().fields()[0].dataType();
      kind = kindOf(type);
      timed = !(type instanceof DateType);
      DataType wanted = kind == Column.Kind.NUMBER ? DataTypes.DoubleType : DataTypes.StringType;
      addLayers(
          result
              .select(functions.col("value").cast(wanted).as("cast"))
              .queryExecution()
              .optimizedPlan());
    } catch (Failure failure) {
      throw failure;
    } catch (Exception e) {
      throw explain(e, jobs.session());
    }
  }

  private DataType typeOf(Column column) {
    if (column.kind() == Column.Kind.DATE && column.dates().order() == DateStyle.Order.AMBIGUOUS) {
      throw Failure.data(
          "no date in column "
              + Words.quote(column.name())
              + " shows whether the day or the month comes first.\n"
              + "Say which with --date-order dmy or --date-order mdy.");
    }
    return switch (column.kind()) {
      case NUMBER, CODE, EMPTY -> DataTypes.DoubleType;
      case DATE -> column.dates().timed() ? DataTypes.TimestampType : DataTypes.DateType;
      case FLAG -> DataTypes.BooleanType;
      case TEXT -> DataTypes.StringType;
    };
  }

  private static Column.Kind kindOf(DataType type) {
    if (type instanceof NumericType || type.equals(DataTypes.NullType)) {
      return Column.Kind.NUMBER;
    }
    return type instanceof DatetimeType
        ? Column.Kind.DATE
        : type.equals(DataTypes.BooleanType) ? Column.Kind.FLAG : Column.Kind.TEXT;
  }

  private void addLayers(LogicalPlan plan) {
    if (plan instanceof LogicalRDD) {
      return;
    }
    if (!(plan instanceof Project project) || !plan.deterministic()) {
      throw Expressions.mistake(
          Failure.USAGE,
          "an expression sees one row, and must give the same value each time: no aggregate, window"
              + " or random function.",
          text,
          0);
    }
    addLayers(project.child());
    layers.add(
        new Layer(
            List.copyOf(CollectionConverters.asJava(project.expressions())),
            List.copyOf(CollectionConverters.asJava(project.child().output()))));
  }

  private Failure explain(Exception cause, SparkSession session) {
    if (cause instanceof AnalysisException analysis
        && String.valueOf(analysis.getCondition()).startsWith("UNRESOLVED_ROUTINE")) {
      List<String> known =
          CollectionConverters.asJava(session.sessionState().functionRegistry().listFunction())
              .stream()
              .map(FunctionIdentifier::funcName)
              .sorted()
              .toList();
      for (String name : Expressions.functions(text)) {
        if (!known.contains(name.toLowerCase(Locale.ROOT))) {
          return Expressions.mistake(
              Failure.USAGE,
              "there is no function " + Words.quote(name) + "." + Names.suggestion(name, known),
              text,
              text.indexOf(name));
        }
      }
    }
    if (text.contains("^")) {
      return Expressions.mistake(
          Failure.USAGE, "in SQL, ^ is not a power. Write power(x, 2).", text, text.indexOf('^'));
    }
    return Expressions.mistake(
        Failure.USAGE, "the expression does not work: " + plainly(cause), text, 0);
  }

  private String plainly(Exception cause) {
    String reason =
        Failure.reason(cause)
            .replaceFirst("^\\[[\\w.]+] ", "")
            .replaceFirst("(?s)(SQLSTATE|; line ).*", "")
            .strip();
    return Pattern.compile("\\b_(\\d+)\\b")
        .matcher(reason)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    inputs
                        .get(Math.min(inputs.size() - 1, Integer.parseInt(match.group(1))))
                        .name()));
  }

  /** The column that this expression makes. */
  public Column result(String name) {
    return Column.declared(name, kind)
        .as(
            kind,
            kind == Column.Kind.DATE
                ? new DateStyle(DateStyle.Order.OPEN, timed)
                : DateStyle.UNKNOWN);
  }

  /** For one task. */
  public Function<Block, Cells> open() {
    List<InterpretedProjection> projections =
        layers.stream()
            .map(
                layer ->
                    new InterpretedProjection(
                        CollectionConverters.asScala(layer.outputs()).toSeq(),
                        CollectionConverters.asScala(layer.inputs()).toSeq()))
            .toList();
    return block -> {
      double[] numbers = new double[block.size()];
      String[] texts = new String[block.size()];
      for (int row = 0; row < block.size(); row++) {
        @Nullable Object[] cells = new Object[sources.length];
        for (int i = 0; i < cells.length; i++) {
          cells[i] = cell(block, row, sources[i], inputs.get(i));
        }
        InternalRow current = new GenericInternalRow(cells);
        try {
          for (InterpretedProjection projection : projections) {
            current = projection.apply(current);
          }
        } catch (RuntimeException e) {
          throw Failure.data(
              block.place(row) + ": " + Words.quote(text) + " fails: " + plainly(e), e);
        }
        if (kind == Column.Kind.NUMBER) {
          numbers[row] = current.isNullAt(0) ? Double.NaN : current.getDouble(0);
        } else {
          texts[row] = current.isNullAt(0) ? "" : current.getUTF8String(0).toString();
        }
      }
      return kind == Column.Kind.NUMBER
          ? ComputedCells.ofNumbers(numbers)
          : ComputedCells.ofTexts(texts.length, row -> texts[row]);
    };
  }

  private static @Nullable Object cell(Block block, int row, int index, Column column) {
    Cells cells = block.column(index);
    if (column.kind().isNumeric()) {
      double value = cells.numbers()[row];
      if (value == Cells.INVALID && column.kind() != Column.Kind.CODE) {
        throw BadRow.notANumber(block, row, index, column.name());
      }
      return Double.isFinite(value) ? value : null;
    }
    if (column.kind() == Column.Kind.DATE) {
      LocalDateTime date = column.date(block, cells, row);
      return date == null
          ? null
          : column.dates().timed()
              ? (Object) DateStyle.toMicros(date)
              : (Object) (int) date.toLocalDate().toEpochDay();
    }
    String text = cells.text(row);
    return text == null
        ? null
        : column.kind() == Column.Kind.FLAG
            ? (Object) Boolean.valueOf(text)
            : UTF8String.fromString(text);
  }
}
