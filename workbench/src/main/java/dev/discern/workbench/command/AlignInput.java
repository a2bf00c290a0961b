package dev.discern.workbench.command;

import dev.discern.workbench.io.InputException;
import dev.discern.workbench.io.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One of the two tables of {@code align}: its points and, where asked for, their times and weights. */
final class AlignInput {
    private static final List<List<String>> USUAL_NAMES = List.of(List.of("x", "y", "z"), List.of("tx", "ty", "tz"));
    private static final int POSITION_AND_QUATERNION = 7;

    final Path file;
    final double[][] points;
    final double[] times;
    final double[] weights;

    /** The name of each axis's column, or its number where it has none. */
    final List<String> axes;

    /** Without {@code columns}, the usual names are sought, then the {@code preferred} ones, then numbers. */
    AlignInput(
            Path file,
            Table table,
            @Nullable List<String> columns,
            List<String> preferred,
            @Nullable String time,
            @Nullable String weight) {
        this.file = file;
        int timeColumn = time == null ? -1 : table.column(time);
        int weightColumn = weight == null ? -1 : table.column(weight);
        int[] chosen =
                columns == null ? usualColumns(table, preferred, timeColumn, weightColumn) : table.columns(columns);
        if (chosen.length < 2 || IntStream.of(chosen).distinct().count() < chosen.length) {
            throw new InputException(file, "--columns must name two or more different columns");
        }
        axes = IntStream.of(chosen)
                .mapToObj(k -> table.names().get(k).isEmpty()
                        ? String.valueOf(k + 1)
                        : table.names().get(k))
                .toList();
        List<double[]> rows = new ArrayList<>();
        var allTimes = DoubleStream.builder();
        var allWeights = DoubleStream.builder();
        while (table.next()) {
            rows.add(table.numbers(chosen));
            if (timeColumn >= 0) {
                allTimes.add(table.time(timeColumn));
            }
            if (weightColumn >= 0) {
                if (table.number(weightColumn) < 0) {
                    throw table.refuse(weightColumn, "is negative, but --weights must be 0 or more");
                }
                allWeights.add(table.number(weightColumn));
            }
        }
        points = rows.toArray(double[][]::new);
        times = allTimes.build().toArray();
        weights = allWeights.build().toArray();
    }

    double[][] points(int[] rows) {
        return Arrays.stream(rows).mapToObj(row -> points[row]).toArray(double[][]::new);
    }

    private int[] usualColumns(Table table, List<String> preferred, int time, int weight) {
        for (List<String> names : USUAL_NAMES) {
            if (table.hasColumn(names.get(0)) && table.hasColumn(names.get(1))) {
                return table.columns(names.subList(0, table.hasColumn(names.get(2)) ? 3 : 2));
            }
        }
        if (hasAll(table, preferred)) {
            return table.columns(preferred);
        }
        int[] numeric = IntStream.of(table.numericColumns())
                .filter(k -> k != time && k != weight)
                .toArray();
        if (time >= 0 && numeric.length == POSITION_AND_QUATERNION) {
            return Arrays.copyOf(numeric, 3);
        }
        if (numeric.length < 2 || numeric.length > 3) {
            throw new InputException(
                    file,
                    "the number of numeric columns is " + numeric.length
                            + ", not 2 or 3: name the coordinates with --columns"
                            + (time < 0 ? ", or a time with --time" : ""));
        }
        return numeric;
    }

    private static boolean hasAll(Table table, List<String> names) {
        return !names.isEmpty() && names.stream().allMatch(table::hasColumn);
    }
}
