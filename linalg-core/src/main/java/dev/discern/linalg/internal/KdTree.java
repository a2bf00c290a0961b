package dev.discern.linalg.internal;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Finds the points inside a box. The tree is implicit: the points are reordered so that the middle one of each range
 * is its median along the range's widest axis. Building costs O(n log n), and a small box O(log n).
 */
public final class KdTree {
    private static final int LEAF = 8;

    private final int dimension;
    private final double[] coordinates;
    private final int[] indices;
    private final int[] axes;

    /** Indexes a copy of the points, which must be finite and of this dimension. */
    public KdTree(double[][] points, int dimension) {
        this.dimension = dimension;
        coordinates = new double[Math.multiplyExact(points.length, dimension)];
        indices = new int[points.length];
        axes = new int[points.length];
        Arrays.setAll(indices, i -> i);
        for (int i = 0; i < points.length; i++) {
            System.arraycopy(points[i], 0, coordinates, i * dimension, dimension);
        }
        build(0, points.length);
    }

    /** Hands over the index of every point with low ≤ point ≤ high on all axes, in no particular order. */
    public void forEachInBox(double[] low, double[] high, IntConsumer found) {
        search(0, indices.length, low, high, found);
    }

    private void search(int first, int end, double[] low, double[] high, IntConsumer found) {
        int from = first;
        int to = end;
        while (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            int axis = axes[middle];
            double split = at(middle, axis);
            if (high[axis] < split) {
                to = middle;
            } else if (low[axis] > split) {
                from = middle + 1;
            } else {
                offer(middle, low, high, found);
                search(from, middle, low, high, found);
                from = middle + 1;
            }
        }
        for (int i = from; i < to; i++) {
            offer(i, low, high, found);
        }
    }

    private void offer(int point, double[] low, double[] high, IntConsumer found) {
        for (int axis = 0; axis < dimension; axis++) {
            double value = at(point, axis);
            if (value < low[axis] || value > high[axis]) {
                return;
            }
        }
        found.accept(indices[point]);
    }

    private void build(int from, int to) {
        if (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            axes[middle] = widestAxis(from, to);
            select(from, to - 1, middle, axes[middle]);
            build(from, middle);
            build(middle + 1, to);
        }
    }

    /** Judged on a sample of the range: the choice affects speed alone. */
    private int widestAxis(int from, int to) {
        int stride = 1 + (to - from) / 16;
        int widest = 0;
        double width = -1;
        for (int axis = 0; axis < dimension; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i += stride) {
                least = Math.min(least, at(i, axis));
                most = Math.max(most, at(i, axis));
            }
            if (most - least > width) {
                width = most - least;
                widest = axis;
            }
        }
        return widest;
    }

    /** Hoare's selection, with a scrambled choice of pivot so that no ordinary arrangement is slow. */
    private void select(int first, int last, int rank, int axis) {
        int left = first;
        int right = last;
        while (left < right) {
            int scrambled = (left * 0x9E3779B9 + right * 0x85EBCA6B) >>> 4;
            double pivot = at(left + scrambled % (right - left + 1), axis);
            int i = left;
            int j = right;
            while (i <= j) {
                while (at(i, axis) < pivot) {
                    i++;
                }
                while (at(j, axis) > pivot) {
                    j--;
                }
                if (i <= j) {
                    swap(i++, j--);
                }
            }
            if (j < rank) {
                left = i;
            }
            if (rank < i) {
                right = j;
            }
        }
    }

    private void swap(int i, int j) {
        int index = indices[i];
        indices[i] = indices[j];
        indices[j] = index;
        for (int axis = 0; axis < dimension; axis++) {
            double value = at(i, axis);
            coordinates[i * dimension + axis] = at(j, axis);
            coordinates[j * dimension + axis] = value;
        }
    }

    private double at(int point, int axis) {
        return coordinates[point * dimension + axis];
    }
}
