package dev.discern.workbench.plot;

import java.util.List;
import java.util.stream.IntStream;

/** Cuts a long series down to what a plot can show. A line keeps the extremes of each stretch, so no spike is lost. */
final class Thinning {
    private static final int LINE_STRETCHES = 4000;
    private static final int MAX_MARKERS = 50_000;

    private Thinning() {}

    /** Copies of x and y. */
    static List<double[]> of(double[] x, double[] y, boolean line) {
        int stride = 1 + x.length / (line ? LINE_STRETCHES : MAX_MARKERS);
        IntStream starts = IntStream.range(0, (x.length + stride - 1) / stride).map(k -> k * stride);
        int[] kept = (line ? starts.flatMap(from -> extremes(y, from, Math.min(y.length, from + stride))) : starts)
                .toArray();
        return List.of(
                IntStream.of(kept).mapToDouble(i -> x[i]).toArray(),
                IntStream.of(kept).mapToDouble(i -> y[i]).toArray());
    }

    private static IntStream extremes(double[] y, int from, int to) {
        int low = from;
        int high = from;
        for (int i = from; i < to; i++) {
            low = y[i] < y[low] || Double.isNaN(y[low]) ? i : low;
            high = y[i] > y[high] || Double.isNaN(y[high]) ? i : high;
        }
        return low == high ? IntStream.of(low) : IntStream.of(Math.min(low, high), Math.max(low, high));
    }
}
