package dev.discern.workbench.command;

import dev.discern.linalg.internal.IndexSort;
import dev.discern.linalg.internal.Text;
import dev.discern.workbench.io.InputException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Which rows of the two tables of {@code align} belong together. Rows count from 0 here. */
final class AlignPairs {
    final int[] modelRows;
    final int[] dataRows;

    private AlignPairs(int[] modelRows, int[] dataRows) {
        this.modelRows = modelRows;
        this.dataRows = dataRows;
    }

    static AlignPairs byRow(AlignInput model, AlignInput data) {
        if (model.points.length != data.points.length) {
            throw new InputException(
                    data.file,
                    "there are " + data.points.length + " rows, but " + model.points.length + " in " + model.file
                            + ": pairing by row needs equally many; to pair by time, give --time");
        }
        int[] rows = IntStream.range(0, model.points.length).toArray();
        return new AlignPairs(rows, rows);
    }

    /** Each row of the shorter table takes the other's nearest time, so a dense recording is not counted many times. */
    static AlignPairs byTime(AlignInput model, AlignInput data, double maxGap) {
        boolean modelLeads = model.times.length <= data.times.length;
        double[] leading = modelLeads ? model.times : data.times;
        double[] other = modelLeads ? data.times : model.times;
        int[] nearest = nearest(leading, other);
        // The allowance keeps a gap of exactly --max-gap, whichever way its two times were rounded.
        int[] kept = IntStream.range(0, leading.length)
                .filter(i -> Math.abs(leading[i] - other[nearest[i]])
                        <= maxGap + 2 * Math.ulp(Math.abs(leading[i]) + maxGap))
                .toArray();
        if (kept.length == 0) {
            double least = IntStream.range(0, leading.length)
                    .mapToDouble(i -> Math.abs(leading[i] - other[nearest[i]]))
                    .min()
                    .orElseThrow();
            throw new InputException(
                    data.file,
                    "no time is within --max-gap " + Text.number(maxGap) + " of one in " + model.file
                            + "; the nearest are " + Text.number(least) + " apart");
        }
        int[] partners = IntStream.of(kept).map(i -> nearest[i]).toArray();
        return modelLeads ? new AlignPairs(kept, partners) : new AlignPairs(partners, kept);
    }

    int size() {
        return modelRows.length;
    }

    /** For each time, the row of the nearest among the others: the earlier of two, and the first of a repeated one. */
    private static int[] nearest(double[] times, double[] others) {
        int[] order = IndexSort.order(others);
        int[] rows = IntStream.range(0, order.length)
                .filter(k -> k == 0 || others[order[k]] != others[order[k - 1]])
                .map(k -> order[k])
                .toArray();
        double[] sorted = IntStream.of(rows).mapToDouble(row -> others[row]).toArray();
        return Arrays.stream(times)
                .mapToInt(time -> {
                    int found = Arrays.binarySearch(sorted, time);
                    int after = Math.min(found >= 0 ? found : -found - 1, sorted.length - 1);
                    int before = Math.max(0, after - 1);
                    return rows[time - sorted[before] <= sorted[after] - time ? before : after];
                })
                .toArray();
    }
}
