package dev.discern.apen;

import dev.discern.linalg.internal.IndexSort;
import dev.discern.linalg.internal.Parallel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A k-d tree of a series' delay vectors, with a bounding box at each node. It finds nearest neighbours outside a
 * Theiler window and counts neighbours at many radii at once, neither of which a search by boxes can do.
 *
 * <p>Node 1 is the root, and node n has the halves of its range of points as nodes 2n and 2n + 1. Building costs O(N
 * log² N) at most, and a nearest neighbour about O(log N) on an attractor of low dimension. Thread-safe.
 */
final class DelayTree {
    private static final int LEAF = 16;

    private final double[] series;
    private final int dimension;
    private final int delay;

    /** The start of each vector, and its elements, in the tree's order. */
    private final int[] starts;

    private final double[] points;
    private final double[] low;
    private final double[] high;

    DelayTree(double[] series, int dimension, int delay, int vectors) {
        this.series = series;
        this.dimension = dimension;
        this.delay = delay;
        starts = IntStream.range(0, vectors).toArray();
        low = new double[4 * Integer.highestOneBit(vectors / LEAF + 1) * dimension];
        high = new double[low.length];
        build(1, 0, vectors);
        points = new double[vectors * dimension];
        Arrays.setAll(points, i -> series[starts[i / dimension] + i % dimension * delay]);
    }

    private void build(int node, int from, int to) {
        int box = node * dimension;
        int widest = 0;
        for (int k = 0; k < dimension; k++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                least = Math.min(least, series[starts[i] + k * delay]);
                most = Math.max(most, series[starts[i] + k * delay]);
            }
            low[box + k] = least;
            high[box + k] = most;
            widest = most - least > high[box + widest] - low[box + widest] ? k : widest;
        }
        if (to - from > LEAF) {
            sort(from, to, widest * delay);
            build(2 * node, from, (from + to) >>> 1);
            build(2 * node + 1, (from + to) >>> 1, to);
        }
    }

    private void sort(int from, int to, int offset) {
        int[] before = Arrays.copyOfRange(starts, from, to);
        double[] keys = new double[before.length];
        Arrays.setAll(keys, i -> series[before[i] + offset]);
        int[] order = IndexSort.order(keys);
        for (int i = 0; i < order.length; i++) {
            starts[from + i] = before[order[i]];
        }
    }

    /** For each reference, the start of the nearest vector (Euclidean) that starts more than {@code theiler} away. */
    int[] nearest(int[] references, int theiler, boolean parallel) {
        int[] nearest = new int[references.length];
        Parallel.forEach(references.length, parallel, () -> i -> {
            var query = new Query(references[i]);
            query.approach(1, 0, starts.length, theiler);
            nearest[i] = query.nearest;
        });
        return nearest;
    }

    /**
     * For each reference, the vectors at a Chebyshev distance below {@link #radius} 0, 1, and so on, itself included.
     */
    int[][] count(int[] references, double largest, int radii, boolean parallel) {
        int[][] counts = new int[references.length][radii];
        Parallel.forEach(references.length, parallel, () -> i -> {
            new Query(references[i]).count(1, 0, starts.length, 1 / largest, counts[i]);
            for (int k = radii - 2; k >= 0; k--) {
                counts[i][k] += counts[i][k + 1];
            }
        });
        return counts;
    }

    /** The radii fall by √2, so that a distance's shell can be read from the exponent of its square. */
    static double radius(double largest, int index) {
        return largest * Math.pow(2, -index / 2.0);
    }

    /** The last of the radii that exceeds a distance, given as a fraction of the first; negative if none does. */
    static int shell(double fraction, int radii) {
        return Math.min(radii - 1, -1 - Math.getExponent(fraction * fraction));
    }

    private final class Query {
        private final int start;
        private final double[] point = new double[dimension];
        private double best = Double.POSITIVE_INFINITY;
        private int nearest = -1;

        Query(int start) {
            this.start = start;
            Arrays.setAll(point, k -> series[start + k * delay]);
        }

        void approach(int node, int from, int to, int theiler) {
            if (to - from <= LEAF) {
                for (int i = from; i < to; i++) {
                    double sum = 0;
                    for (int k = 0; k < dimension; k++) {
                        double difference = points[i * dimension + k] - point[k];
                        sum += difference * difference;
                    }
                    if (sum < best && Math.abs(starts[i] - start) > theiler) {
                        best = sum;
                        nearest = starts[i];
                    }
                }
                return;
            }
            int middle = (from + to) >>> 1;
            double left = squaredGap(2 * node);
            double right = squaredGap(2 * node + 1);
            if (left <= right && left < best) {
                approach(2 * node, from, middle, theiler);
            }
            if (right < best) {
                approach(2 * node + 1, middle, to, theiler);
            }
            if (left > right && left < best) {
                approach(2 * node, from, middle, theiler);
            }
        }

        private double squaredGap(int node) {
            double sum = 0;
            for (int k = 0; k < dimension; k++) {
                double gap = Math.max(
                        0, Math.max(low[node * dimension + k] - point[k], point[k] - high[node * dimension + k]));
                sum += gap * gap;
            }
            return sum;
        }

        void count(int node, int from, int to, double scale, int[] shells) {
            double near = 0;
            double far = 0;
            for (int k = 0; k < dimension; k++) {
                double below = low[node * dimension + k] - point[k];
                double above = point[k] - high[node * dimension + k];
                near = Math.max(near, Math.max(below, above));
                far = Math.max(far, -Math.min(below, above));
            }
            int inner = shell(near * scale, shells.length);
            if (inner < 0) {
                return;
            }
            if (inner == shell(far * scale, shells.length)) {
                shells[inner] += to - from;
            } else if (to - from > LEAF) {
                count(2 * node, from, (from + to) >>> 1, scale, shells);
                count(2 * node + 1, (from + to) >>> 1, to, scale, shells);
            } else {
                for (int i = from; i < to; i++) {
                    double distance = 0;
                    for (int k = 0; k < dimension; k++) {
                        distance = Math.max(distance, Math.abs(points[i * dimension + k] - point[k]));
                    }
                    int shell = shell(distance * scale, shells.length);
                    if (shell >= 0) {
                        shells[shell]++;
                    }
                }
            }
        }
    }
}
