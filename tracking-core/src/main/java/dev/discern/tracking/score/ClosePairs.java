package dev.discern.tracking.score;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.KdTree;
import dev.discern.tracking.internal.SparseAssignment;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** The pairs of a true and an estimated point that lie within the cutoff, with distances in units of the cutoff. */
final class ClosePairs {
    private static final int MAX_PAIRS = 1 << 24;

    private final double[][] truth;
    private final double[][] estimates;
    private final double cutoff;
    private final int[] start;
    private final int[] column;

    /** The cost of matching a true point with an estimate. */
    interface Cost {
        double of(int truth, int estimate);
    }

    ClosePairs(double[][] truth, double[][] estimates, double cutoff) {
        this.truth = truth;
        this.estimates = estimates;
        this.cutoff = cutoff;
        Checks.present("estimates", estimates);
        double[][] any = Checks.present("truth", truth).length > 0 ? truth : estimates;
        int dimension = any.length > 0 ? Checks.present("the first point", any[0]).length : 1;
        Checks.points("truth", truth, Checks.atLeast("the length of a point", dimension, 1));
        var tree = new KdTree(Checks.points("estimates", estimates, dimension), dimension);
        IntStream.Builder found = IntStream.builder();
        start = new int[truth.length + 1];
        double[] low = new double[dimension];
        double[] high = new double[dimension];
        for (int i = 0; i < truth.length; i++) {
            int row = i;
            Arrays.setAll(low, axis -> Math.nextDown(truth[row][axis] - Math.nextUp(cutoff)));
            Arrays.setAll(high, axis -> Math.nextUp(truth[row][axis] + Math.nextUp(cutoff)));
            start[i + 1] = start[i];
            tree.forEachInBox(low, high, j -> {
                if (distance(row, j) <= 1) {
                    found.add(j);
                    start[row + 1]++;
                }
            });
            if (start[i + 1] > MAX_PAIRS) {
                throw Checks.bad("cutoff", cutoff, "small enough to leave at most " + MAX_PAIRS + " close pairs");
            }
        }
        column = found.build().toArray();
    }

    double distance(int i, int j) {
        return MathArrays.distance(truth[i], estimates[j]) / cutoff;
    }

    SparseAssignment match(Cost cost, double unmatched) {
        double[] costs = new double[column.length];
        for (int i = 0; i < truth.length; i++) {
            for (int e = start[i]; e < start[i + 1]; e++) {
                costs[e] = cost.of(i, column[e]);
            }
        }
        double[] skip = new double[truth.length];
        Arrays.fill(skip, unmatched);
        return new SparseAssignment(start, column, costs, skip, estimates.length);
    }

    /** The least sum of min(distance, 1) to a power, over the pairings of all points of the smaller set. */
    double leastCost(double order) {
        SparseAssignment best = match((i, j) -> Math.pow(distance(i, j), order), 1);
        double sum = 0;
        int far = Math.min(truth.length, estimates.length);
        for (int i = 0; i < truth.length; i++) {
            if (best.columnOf(i) >= 0) {
                sum += Math.pow(distance(i, best.columnOf(i)), order);
                far--;
            }
        }
        return sum + far;
    }
}
