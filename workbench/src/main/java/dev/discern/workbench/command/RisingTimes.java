package dev.discern.workbench.command;

import dev.discern.workbench.io.Table;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Collects a column of times that must not decrease. */
final class RisingTimes {
    private static final List<String> USUAL_NAMES = List.of("time", "timestamp", "date", "t");

    final int column;

    private final Table table;
    private final DoubleStream.Builder times = DoubleStream.builder();
    private double last = Double.NEGATIVE_INFINITY;

    RisingTimes(Table table, int column) {
        this.table = table;
        this.column = column;
    }

    /** The column that is named, or else the one with a usual name for time, or else {@code otherwise}. */
    static int column(Table table, @Nullable String name, int otherwise) {
        return name != null
                ? table.column(name)
                : USUAL_NAMES.stream()
                        .filter(table::hasColumn)
                        .findFirst()
                        .map(table::column)
                        .orElse(otherwise);
    }

    /** Whether the present row's time is later than the last one taken. */
    boolean advances() {
        return table.time(column) != last;
    }

    /** Takes the present row's time. */
    void add() {
        double time = table.time(column);
        if (time < last) {
            throw table.refuse(column, "is earlier than the row before: sort the rows by time (see --time)");
        }
        last = time;
        times.add(time);
    }

    double[] build() {
        return times.build().toArray();
    }

    /** A cell's number, or NaN for a gap if those are allowed. */
    static double numberOrGap(Table table, int column, boolean gaps) {
        if (!table.isGap(column)) {
            return table.numbers(column)[0];
        }
        if (!gaps) {
            throw table.refuse(column, "is a missing value: fill it, or give --gaps to estimate across it");
        }
        return Double.NaN;
    }
}
