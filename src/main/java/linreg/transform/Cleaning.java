package linreg.transform;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linreg.context.Failure;
import linreg.context.Messages;
import linreg.engine.Workspace;
import linreg.expr.CompiledExpression;
import linreg.expr.Expression;
import linreg.expr.Expressions;
import linreg.expr.Language;
import linreg.expr.SqlType;
import linreg.format.write.Destination;
import linreg.format.write.TableWriter;
import linreg.format.write.Written;
import linreg.table.Block;
import linreg.table.Cells;
import linreg.table.Column;
import linreg.table.ColumnNames;
import linreg.table.Step;
import linreg.table.Table;
import linreg.table.Tally;
import linreg.table.TypeInference;
import linreg.text.Words;

/** The {@code clean} command's steps, in their fixed order. */
public final class Cleaning {
  private static final String DROPPED = "dropped";
  private static final double FENCE = 1.5;

  /** The options, as they were typed. */
  public record Request(
      List<String> renames,
      List<String> fills,
      List<String> derivations,
      List<String> conditions,
      List<String> select,
      List<String> drop,
      boolean dropMissing,
      boolean dedupe,
      List<String> outliers) {}

  /** Cells filled by column, and rows dropped by reason; neither has a count of 0. */
  public record Result(Written written, Map<String, Long> filled, Map<String, Long> dropped) {}

  private Cleaning() {}

  public static Result clean(
      Table input,
      Request request,
      Destination destination,
      Workspace workspace,
      Expressions expressions) {
    Table table = compute(rename(input, request.renames()), request, expressions);
    table = choose(table, request);
    if (request.dropMissing()) {
      table = dropMissing(table);
    }
    if (request.dedupe()) {
      Table.RowChoice isFirst = Duplicates.firstOccurrences(table);
      table =
          keep(
              table,
              "duplicate",
              tally -> block -> block.filter(row -> isFirst.test(block.rowNumber(row))));
    }
    if (!request.outliers().isEmpty()) {
      table = dropOutliers(table, table.names().list(request.outliers()));
    }
    Written written = TableWriter.write(table, destination, workspace);
    destination.publish();
    Messages messages = workspace.messages();
    written.tally().report(messages);
    if (!input.options().spelling().missing().isEmpty() && destination.format().keepsText()) {
      messages.note(
          "cells that --na marks keep their text, so give --na again when reading "
              + destination.name()
              + ".");
    }
    Map<String, Long> dropped = new LinkedHashMap<>(Map.of("bad", written.tally().skipped()));
    dropped.putAll(written.tally().counts(DROPPED));
    return new Result(
        written, withoutZeros(written.tally().counts(Fills.FILLED)), withoutZeros(dropped));
  }

  private static Map<String, Long> withoutZeros(Map<String, Long> counts) {
    counts.values().removeIf(count -> count == 0);
    return counts;
  }

  /** All at once, so that two names can be swapped. */
  private static Table rename(Table input, List<String> renames) {
    Table table = input;
    for (String rename : renames) {
      ColumnNames.Assignment assignment = input.names().assignment(rename);
      table =
          table.withColumn(
              assignment.column(),
              input.column(assignment.column()).renamed(assignment.value().strip()));
    }
    Set<String> seen = new HashSet<>();
    for (String name : renames.isEmpty() ? List.<String>of() : table.names().all()) {
      if (!seen.add(name)) {
        throw Failure.data("--rename would make two columns named " + Words.quote(name) + ".");
      }
    }
    return table;
  }

  private static Table compute(Table input, Request request, Expressions expressions) {
    boolean needsTypes =
        !request.fills().isEmpty()
            || !request.derivations().isEmpty()
            || !request.conditions().isEmpty()
            || !request.outliers().isEmpty()
            || request.dropMissing()
            || request.dedupe();
    if (!needsTypes) {
      return input;
    }

    Fills fills = new Fills(request.fills(), input.names());
    List<Derivation> derivations = Derivation.parseAll(request.derivations(), input, expressions);
    ColumnNames names = Derivation.namesAfter(derivations, input.names());
    List<Expression> conditions =
        request.conditions().stream()
            .map(text -> expressions.parse(text, Language.SQL, names))
            .toList();
    int[] all = IntStream.range(0, input.width()).toArray();
    TypeInference.Settled settled = TypeInference.take(input, input.isSparse() ? new int[0] : all);
    Table table = input.isSparse() ? input : settled.table();

    Set<String> computed = new HashSet<>(input.names().split(request.outliers()));
    Stream.concat(derivations.stream().map(Derivation::expression), conditions.stream())
        .forEach(expression -> computed.addAll(expression.columns()));
    IntStream named = computed.stream().mapToInt(input.names()::find).filter(index -> index >= 0);
    // Unless rows are skipped, a bad cell stops the step that meets it, and one that --where drops
    // does not.
    if (input.options().skipBadRows()) {
      table =
          table.computingWith(
              IntStream.concat(named, Arrays.stream(all).filter(fills::covers)).toArray());
    }

    Map<Integer, String> values = fills.learn(table, Arrays.stream(all).boxed().toList());
    // A column without gaps stays as it is stored.
    values
        .keySet()
        .removeIf(
            index ->
                !input.isSparse()
                    && settled.of(index).present(settled.table().column(index).kind())
                        == settled.of(index).cells());
    table = Fills.apply(table, values);
    table = Derivation.applyAll(derivations, table, expressions);
    for (Expression condition : conditions) {
      table = where(table, condition, expressions.compile(condition, table));
    }
    return table;
  }

  private static Table where(Table table, Expression condition, CompiledExpression compiled) {
    if (!compiled.type().equals(SqlType.BOOLEAN)) {
      throw Failure.usage(
          "--where needs a condition, as in 'age >= 18', and "
              + Words.quote(condition.text())
              + " is none.");
    }
    return keep(
        table,
        "where",
        tally -> {
          Function<Block, Cells> test = compiled.open();
          return block -> {
            Cells holds = test.apply(block);
            return block.filter(row -> holds.raw(row).equals("true"));
          };
        });
  }

  private static Table dropMissing(Table table) {
    List<Column> columns = List.copyOf(table.columns());
    return keep(
        table,
        "missing",
        tally ->
            block -> {
              Cells[] cells = block.columns(columns.size());
              return block.filter(
                  row ->
                      IntStream.range(0, cells.length)
                          .noneMatch(i -> columns.get(i).isMissing(cells[i], row)));
            });
  }

  private static Table choose(Table table, Request request) {
    if (request.select().isEmpty() && request.drop().isEmpty()) {
      return table;
    }
    int[] selected =
        request.select().isEmpty()
            ? IntStream.range(0, table.width()).toArray()
            : table.names().list(request.select());
    int[] dropped = table.names().list(request.drop());
    int[] kept =
        Arrays.stream(selected)
            .filter(index -> Arrays.stream(dropped).noneMatch(other -> other == index))
            .toArray();
    if (kept.length == 0) {
      throw Failure.usage("--select and --drop leave no column.");
    }
    return table.select(kept);
  }

  /** The fences of all columns come from the same rows. A missing cell is no outlier. */
  private static Table dropOutliers(Table table, int[] columns) {
    for (int index : columns) {
      if (!table.column(index).kind().isNumeric()) {
        throw Failure.data(
            "--drop-outliers needs numbers, and "
                + Words.quote(table.column(index).name())
                + " is "
                + table.column(index).kind().typeName()
                + ".");
      }
    }
    double[][] quartiles = Quantiles.exact(table, columns, 0.25, 0.75);
    return keep(
        table,
        "outlier",
        tally ->
            block -> {
              boolean[] outlying = new boolean[block.size()];
              for (int i = 0; i < columns.length; i++) {
                double whisker = FENCE * (quartiles[i][1] - quartiles[i][0]);
                double[] values = block.column(columns[i]).numbers();
                for (int row = 0; row < outlying.length; row++) {
                  outlying[row] |=
                      values[row] < quartiles[i][0] - whisker
                          || values[row] > quartiles[i][1] + whisker;
                }
              }
              return block.filter(row -> !outlying[row]);
            });
  }

  /** Counts the rows that a filter leaves out, under this reason. */
  private static Table keep(Table table, String reason, Step filter) {
    return table.filtered(
        tally -> {
          Step.Transform transform = filter.open(tally);
          Tally.Counter dropped = tally.counter(DROPPED, reason);
          return block -> {
            Block kept = transform.apply(block);
            dropped.add(block.size() - kept.size());
            return kept;
          };
        });
  }
}
