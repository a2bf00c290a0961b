package dev.discern.tracking.associate;

import java.util.Arrays;

/** Visits every matching of a problem, as an odometer with one wheel per row. */
final class Enumeration {
    private final Bipartite graph;
    private final boolean[] used;

    /** Each row's edge, or its end for being left out. */
    final int[] choice;

    /** The product of the weights chosen by the rows before each. */
    private final double[] product;

    private int row;

    Enumeration(Bipartite graph) {
        this.graph = graph;
        used = new boolean[graph.columns()];
        choice = new int[graph.rows() + 1];
        product = new double[graph.rows() + 1];
        choice[0] = -1;
        product[0] = 1;
    }

    /** No problem has more matchings than one with all edges, nor than if its rows chose freely. */
    static double bound(Bipartite graph) {
        double free = 1;
        for (int i = 0; i < graph.rows(); i++) {
            free *= 1 + graph.start[i + 1] - graph.start[i];
        }
        double term = 1;
        double complete = 1;
        for (int k = 0; k < Math.min(graph.rows(), graph.columns()); k++) {
            term = term * (graph.rows() - k) * (graph.columns() - k) / (k + 1);
            complete += term;
        }
        return Math.min(free, complete);
    }

    static Marginals solve(Bipartite problem) {
        Bipartite graph = problem.balanced();
        int rows = graph.rows();
        // Row i's totals are at its edges plus i, and end with the one for being left out. Adding them up in batches
        // keeps the rounding of 2³⁰ terms small.
        double[] batch = new double[graph.weight.length + rows];
        double[] total = new double[batch.length];
        var events = new Enumeration(graph);
        for (long count = 1; events.next(); count++) {
            double weight = events.weight();
            for (int i = 0; i < rows; i++) {
                batch[events.choice[i] + i] += weight;
            }
            if ((count & 0x3FFF) == 0) {
                Arrays.setAll(total, k -> total[k] + batch[k]);
                Arrays.fill(batch, 0);
            }
        }
        var marginals = new Marginals(AssociationMethod.ENUMERATION, graph);
        for (int i = 0; i < rows; i++) {
            int end = graph.start[i + 1];
            for (int e = graph.start[i]; e < end; e++) {
                marginals.edge[e] = total[e + i] + batch[e + i];
            }
            marginals.rowAlone[i] = total[end + i] + batch[end + i];
        }
        return marginals.normalised(graph);
    }

    /** Moves to the next matching, if there is one. */
    boolean next() {
        while (row >= 0) {
            if (row == graph.rows()) {
                row--;
                return true;
            }
            int end = graph.start[row + 1];
            int e = choice[row];
            if (e >= graph.start[row] && e < end) {
                used[graph.column[e]] = false;
            }
            do {
                e++;
            } while (e < end && used[graph.column[e]]);
            if (e > end) {
                row--;
                continue;
            }
            if (e < end) {
                used[graph.column[e]] = true;
            }
            choice[row] = e;
            product[row + 1] = product[row] * (e < end ? graph.weight[e] : graph.rowAlone[row]);
            choice[++row] = end - 1;
        }
        return false;
    }

    private double weight() {
        double weight = product[graph.rows()];
        for (int j = 0; j < used.length; j++) {
            weight *= used[j] ? 1 : graph.columnAlone[j];
        }
        return weight;
    }
}
