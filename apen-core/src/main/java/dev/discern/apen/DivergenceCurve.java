package dev.discern.apen;

import dev.discern.linalg.internal.IndexSort;
import dev.discern.linalg.internal.Parallel;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The mean logarithm of the distance between nearest neighbours, step by step after they meet.
 *
 * <p>Points of this curve come from the same pairs, so a regression's own standard error would be far too small. The
 * pairs are therefore split into blocks by their earlier member's time, each with its own curve, and the error is that
 * of the mean of the blocks' slopes.
 */
final class DivergenceCurve {
    static final int BLOCKS = 20;

    /** The change of the logarithm from which a curve counts as more than level. */
    private static final double LEAST_CHANGE = 0.5;

    /** In the second half of their way, the faster pairs already feel the attractor's size. */
    private static final double FITTED_SHARE = 0.5;

    final int[] steps;
    final double[] mean;
    final int pairs;

    private final double[][] blocks;

    DivergenceCurve(
            Trajectory trajectory, int dimension, int delay, int[] first, int[] second, int[] steps, boolean parallel) {
        this.steps = steps;
        pairs = first.length;
        double[] earlier = new double[pairs];
        Arrays.setAll(earlier, i -> Math.min(first[i], second[i]));
        int[] order = IndexSort.order(earlier);

        double least = trajectory.resolution * trajectory.resolution;
        double[][] curves = new double[BLOCKS][steps.length];
        Parallel.forEach(BLOCKS, parallel, () -> block -> {
            int from = block * order.length / BLOCKS;
            int to = (block + 1) * order.length / BLOCKS;
            for (int at = from; at < to; at++) {
                for (int k = 0; k < steps.length; k++) {
                    int i = first[order[at]] + steps[k];
                    int j = second[order[at]] + steps[k];
                    double square = trajectory.squaredDistance(i, j, dimension, delay);
                    curves[block][k] += Math.log(Math.max(least, square)) / (2 * (to - from));
                }
            }
        });
        blocks = curves;
        mean = new double[steps.length];
        Arrays.setAll(
                mean, k -> Arrays.stream(curves).mapToDouble(curve -> curve[k]).sum() / BLOCKS);
    }

    /** The index of the first point at or after a step. */
    int indexOf(int step) {
        int found = Arrays.binarySearch(steps, step);
        return found >= 0 ? found : -found - 1;
    }

    boolean risesFrom(int from) {
        return change(from, 1) >= LEAST_CHANGE;
    }

    /** The point by which the curve has done its share of its rise or fall, or the last if it is level. */
    int endOfFit(int from) {
        int sign = change(from, 1) >= change(from, -1) ? 1 : -1;
        double change = change(from, sign);
        if (change < LEAST_CHANGE) {
            return mean.length - 1;
        }
        int to = from + 1;
        while (sign * (mean[to] - mean[from]) < FITTED_SHARE * change) {
            to++;
        }
        return to;
    }

    private double change(int from, int sign) {
        return Arrays.stream(mean, from, mean.length)
                .map(y -> sign * (y - mean[from]))
                .max()
                .orElseThrow();
    }

    /** The blocks' least-squares slopes per sample. Their mean is the slope of the mean curve. */
    SummaryStatistics slopes(int from, int to) {
        var slopes = new SummaryStatistics();
        for (double[] curve : blocks) {
            var line = new SimpleRegression();
            for (int k = from; k <= to; k++) {
                line.addData(steps[k], curve[k]);
            }
            slopes.addValue(line.getSlope());
        }
        return slopes;
    }
}
