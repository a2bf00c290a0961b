package dev.discern.tracking.associate;

import java.util.Arrays;
import java.util.Optional;

/**
 * An order of a connected problem's rows that keeps few columns open, a column being open from its first row to its
 * last. It starts at the rim, and always takes, among a few rows of each open column, the one that leaves fewest open.
 * Planning is linear in the number of edges.
 */
final class RowOrder {
    private static final int MAX_OPEN = 30;
    private static final int CANDIDATES = 8;

    final int[] rows;

    /** The sum over the steps of 2 to the number of open columns. */
    long entries;

    private final Bipartite graph;
    private final Bipartite byColumn;
    private final int[] remaining;
    private final int[] firstWaiting;
    private final int[] judgedAt;
    private final boolean[] done;
    private final int[] open = new int[MAX_OPEN];
    private int width;

    private RowOrder(Bipartite graph, Bipartite byColumn) {
        this.graph = graph;
        this.byColumn = byColumn;
        rows = new int[graph.rows()];
        remaining = graph.columnDegrees();
        firstWaiting = Arrays.copyOf(byColumn.start, graph.columns());
        judgedAt = new int[rows.length];
        done = new boolean[rows.length];
    }

    /** Returns nothing as soon as the entries pass the limit. */
    static Optional<RowOrder> of(Bipartite graph, Bipartite transposed, long limit) {
        var order = new RowOrder(graph, transposed);
        for (int step = 0; step < graph.rows(); step++) {
            order.rows[step] = step == 0 ? graph.rows() - 1 : order.bestNext(step);
            if (!order.take(order.rows[step]) || order.entries > limit) {
                return Optional.empty();
            }
        }
        return Optional.of(order);
    }

    private boolean untouched(int column) {
        return remaining[column] == byColumn.start[column + 1] - byColumn.start[column];
    }

    private boolean take(int row) {
        done[row] = true;
        for (int e = graph.start[row]; e < graph.start[row + 1]; e++) {
            if (untouched(graph.column[e])) {
                if (width == MAX_OPEN) {
                    return false;
                }
                open[width++] = graph.column[e];
            }
            remaining[graph.column[e]]--;
        }
        entries += 1L << width;
        int kept = 0;
        for (int k = 0; k < width; k++) {
            if (remaining[open[k]] > 0) {
                open[kept++] = open[k];
            }
        }
        width = kept;
        return true;
    }

    private int bestNext(int step) {
        int best = -1;
        int leastGrowth = Integer.MAX_VALUE;
        for (int k = 0; k < width; k++) {
            int j = open[k];
            while (done[byColumn.column[firstWaiting[j]]]) {
                firstWaiting[j]++;
            }
            int end = Math.min(byColumn.start[j + 1], firstWaiting[j] + CANDIDATES);
            for (int at = firstWaiting[j]; at < end; at++) {
                int row = byColumn.column[at];
                if (!done[row] && judgedAt[row] != step) {
                    judgedAt[row] = step;
                    int growth = growth(row);
                    if (growth < leastGrowth) {
                        leastGrowth = growth;
                        best = row;
                    }
                }
            }
        }
        return best;
    }

    private int growth(int row) {
        if (graph.start[row + 1] - graph.start[row] > MAX_OPEN) {
            return MAX_OPEN;
        }
        int growth = 0;
        for (int e = graph.start[row]; e < graph.start[row + 1]; e++) {
            growth += (untouched(graph.column[e]) ? 1 : 0) - (remaining[graph.column[e]] == 1 ? 1 : 0);
        }
        return growth;
    }
}
