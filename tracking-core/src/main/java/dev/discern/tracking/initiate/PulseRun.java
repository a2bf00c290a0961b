package dev.discern.tracking.initiate;

import java.util.Arrays;
import java.util.Optional;

/**
 * The run of cells that holds a target in a coarsened projection (Casasent and Slaski 1988, section III). Lengths are
 * in samples of the finest projection.
 *
 * @param cell Δx′
 * @param first the index of the run's first cell
 * @param length L, its cells
 * @param count I, its detections
 * @param inFirst P of its first cell
 * @param inLast P of its last cell
 */
record PulseRun(int cell, int first, int length, double count, double inFirst, double inLast) {
    private static final double SHARE = 0.75;
    private static final double EMPTY = -10;

    /** Doubles the cells, until they are at least {@code coarsest} long, to find a run with 75% of the detections. */
    static Optional<PulseRun> find(double[] projection, double coarsest, boolean bridged, HoughProcessor processor) {
        // An analog reading is taken as the nearest count.
        double[] cells = Arrays.stream(projection)
                .map(value -> Math.max(0, Math.rint(value)))
                .toArray();
        double total = Arrays.stream(cells).sum();
        for (int cell = 1; ; cell *= 2) {
            PulseRun run = strongest(cells, cell, processor);
            if (total > 0 && run.count >= SHARE * total) {
                return Optional.of(bridged ? run.bridged(cells) : run);
            }
            if (cell >= coarsest || cells.length == 1) {
                return Optional.empty();
            }
            double[] coarser = new double[(cells.length + 1) / 2];
            for (int k = 0; k < cells.length; k++) {
                coarser[k / 2] += cells[k];
            }
            cells = coarser;
        }
    }

    private static PulseRun strongest(double[] cells, int cell, HoughProcessor processor) {
        // A pulse gains nothing by reaching beyond the occupied cells, or over more gaps than they pay for.
        long occupied = Arrays.stream(cells).filter(count -> count > 0).count();
        int longest = (int) Math.min(
                cells.length, Math.max(1, occupied + Arrays.stream(cells).sum() / -EMPTY));
        double[] signal =
                Arrays.stream(cells).map(count -> count > 0 ? count : EMPTY).toArray();
        double[][] sums = processor.correlate(signal, longest);
        var best = new PulseRun(cell, 0, 1, 0, 0, 0);
        for (int row = 0; row < sums.length; row++) {
            for (int k = 0; k < sums[row].length; k++) {
                if (Math.rint(sums[row][k]) > best.count) {
                    best = new PulseRun(cell, k, row + 1, Math.rint(sums[row][k]), cells[k], cells[k + row]);
                }
            }
        }
        return over(cells, cell, best.first, best.first + best.length - 1);
    }

    private static PulseRun over(double[] cells, int cell, int first, int last) {
        return new PulseRun(
                cell,
                first,
                last - first + 1,
                Arrays.stream(cells, first, last + 1).sum(),
                cells[first],
                cells[last]);
    }

    /** Takes in what lies beyond single empty cells, which jitter or a miss leaves inside a track. */
    private PulseRun bridged(double[] cells) {
        return over(cells, cell, farthest(cells, first, -1), farthest(cells, first + length - 1, 1));
    }

    private static int farthest(double[] cells, int from, int direction) {
        int reached = from;
        for (int k = from + direction; k >= 0 && k < cells.length && Math.abs(k - reached) <= 2; k += direction) {
            reached = cells[k] > 0 ? k : reached;
        }
        return reached;
    }

    /** The distance between detections, Δx′ L / I (Eq. 6). */
    double spacing() {
        return (double) cell * length / count;
    }

    /** The place of the latest detection (Eq. 5), for travel toward higher or lower indices. */
    double position(boolean rising) {
        return rising ? end() - cell + (inLast - 0.5) * spacing() : start() + cell - (inFirst - 0.5) * spacing();
    }

    double start() {
        return (double) cell * first;
    }

    double end() {
        return (double) cell * (first + length);
    }
}
