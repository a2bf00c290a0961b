package dev.discern.tracking.internal;

import dev.discern.linalg.NumericalException;
import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * The cheapest way to give each row one column of its own, or none at the row's own price.
 *
 * <p>Rows join one at a time, each along the shortest alternating path in reduced costs. A search ends at the first
 * free column, so on sparse problems it stays near its row and the whole costs little more than the number of edges.
 */
public final class SparseAssignment {
    private final int[] start;
    private final int[] column;
    private final double[] cost;
    private final double[] skipCost;
    private final int columns;

    // Column columns + i stands for row i going without.
    private final int[] columnOfRow;
    private final int[] rowOfColumn;
    private final double[] rowPrice;
    private final double[] columnPrice;
    private final double[] distance;
    private final int[] cameFrom;
    private final int[] seenBy;
    private final int[] settledBy;
    private final int[] settled;
    private final PriorityQueue<Reached> queue = new PriorityQueue<>();

    /** Among equals a free column comes first, which ends the search. */
    private record Reached(double distance, int column, boolean taken) implements Comparable<Reached> {
        @Override
        public int compareTo(Reached other) {
            int order = Double.compare(distance, other.distance);
            return order != 0 ? order : Boolean.compare(taken, other.taken);
        }
    }

    /**
     * Solves the problem in which row i has the edges from {@code start[i]} up to {@code start[i + 1]}. An infinite
     * cost forbids a choice.
     *
     * @throws NumericalException if some row is left without any choice
     */
    public SparseAssignment(int[] start, int[] column, double[] cost, double[] skipCost, int columns) {
        this.start = start;
        this.column = column;
        this.cost = cost;
        this.skipCost = skipCost;
        this.columns = columns;
        int rows = skipCost.length;
        columnOfRow = new int[rows];
        rowPrice = new double[rows];
        rowOfColumn = new int[columns + rows];
        columnPrice = new double[columns + rows];
        distance = new double[columns + rows];
        cameFrom = new int[columns + rows];
        seenBy = new int[columns + rows];
        settledBy = new int[columns + rows];
        settled = new int[columns + rows];
        Arrays.fill(rowOfColumn, -1);
        Arrays.fill(seenBy, -1);
        Arrays.fill(settledBy, -1);
        for (int row = 0; row < rows; row++) {
            add(row);
        }
    }

    /** Returns the row's column, or -1. */
    public int columnOf(int row) {
        return columnOfRow[row] < columns ? columnOfRow[row] : -1;
    }

    /** Returns the column's row, or -1. */
    public int rowOf(int column) {
        return rowOfColumn[column];
    }

    /** Returns the dual u: no edge costs less than u + v, no skip less than u, and the chosen cost just that. */
    public double rowPrice(int row) {
        return rowPrice[row];
    }

    /** Returns the dual v, which is at most 0, and 0 for a column that no row has. */
    public double columnPrice(int column) {
        return columnPrice[column];
    }

    private void add(int root) {
        queue.clear();
        int count = 0;
        int end;
        double length = 0;
        for (int row = root; ; row = rowOfColumn[end]) {
            double base = length - rowPrice[row];
            for (int e = start[row]; e < start[row + 1]; e++) {
                reach(root, row, column[e], base + cost[e]);
            }
            reach(root, row, columns + row, base + skipCost[row]);
            end = nearest(root);
            length = distance[end];
            if (rowOfColumn[end] < 0) {
                break;
            }
            settledBy[end] = root;
            settled[count++] = end;
        }
        rowPrice[root] = length;
        for (int k = 0; k < count; k++) {
            double slack = length - distance[settled[k]];
            columnPrice[settled[k]] -= slack;
            rowPrice[rowOfColumn[settled[k]]] += slack;
        }
        for (int row = -1; row != root; ) {
            row = cameFrom[end];
            int freed = columnOfRow[row];
            rowOfColumn[end] = row;
            columnOfRow[row] = end;
            end = freed;
        }
    }

    private void reach(int root, int row, int to, double pathCost) {
        double reduced = pathCost - columnPrice[to];
        if (reduced < (seenBy[to] == root ? distance[to] : Double.POSITIVE_INFINITY) && settledBy[to] != root) {
            seenBy[to] = root;
            distance[to] = reduced;
            cameFrom[to] = row;
            queue.add(new Reached(reduced, to, rowOfColumn[to] >= 0));
        }
    }

    private int nearest(int root) {
        for (Reached next = queue.poll(); next != null; next = queue.poll()) {
            if (settledBy[next.column()] != root) {
                return next.column();
            }
        }
        throw new NumericalException(
                "no joint assignment is possible: some tracks cannot be missed, and have too few detections");
    }
}
