package dev.discern.workbench.command;

import dev.discern.tracking.Scan;
import dev.discern.workbench.io.Table;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table of detections, grouped into scans.
 *
 * @param axes the names of the position's components in the output
 * @param dated whether the times were ISO date-times
 */
record Detections(List<Scan> scans, List<String> axes, int count, boolean dated) {
    /**
     * Without names given, the columns are time, x and y, or the first three of a table without a header. With {@code
     * emptyScans}, a row without any position marks a scan that found nothing.
     */
    static Detections read(Table table, @Nullable String time, @Nullable List<String> position, boolean emptyScans) {
        boolean named = table.names().stream().anyMatch(name -> !name.isEmpty());
        int timeColumn = table.column(time != null ? time : named ? "time" : "1");
        int[] columns = table.columns(position != null ? position : named ? List.of("x", "y") : List.of("2", "3"));
        if (IntStream.concat(IntStream.of(timeColumn), IntStream.of(columns))
                        .distinct()
                        .count()
                <= columns.length) {
            throw new IllegalArgumentException("--time and --position name one column twice");
        }
        Map<Double, List<double[]>> byTime = new TreeMap<>();
        int count = 0;
        while (table.next()) {
            List<double[]> scan = byTime.computeIfAbsent(table.time(timeColumn) + 0.0, t -> new ArrayList<>());
            if (!emptyScans || !IntStream.of(columns).allMatch(table::isGap)) {
                scan.add(table.numbers(columns));
                count++;
            }
        }
        List<Scan> scans = new ArrayList<>();
        byTime.forEach((at, points) -> scans.add(Scan.of(at, points.toArray(double[][]::new))));
        List<String> axes = columns.length <= 3
                ? List.of("x", "y", "z").subList(0, columns.length)
                : IntStream.rangeClosed(1, columns.length)
                        .mapToObj(k -> "x" + k)
                        .toList();
        return new Detections(scans, axes, count, table.isDateTime(timeColumn));
    }

    /** A time as it was read: a number, or a date-time to the microsecond. */
    Object timeCell(double time) {
        double whole = Math.floor(time);
        return dated ? Instant.ofEpochSecond((long) whole, 1000 * Math.round((time - whole) * 1e6)) : time;
    }
}
