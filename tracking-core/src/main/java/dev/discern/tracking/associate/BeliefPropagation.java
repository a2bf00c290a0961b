package dev.discern.tracking.associate;

import java.util.Arrays;

/**
 * Approximate marginals from messages between rows and columns. The message along an edge divides by the sum over its
 * sender's other edges, which is built from both ends so that nothing is subtracted.
 */
final class BeliefPropagation {
    static final long ITERATIONS = 1000;

    private static final double SETTLED = 1e-9;

    /** Stands in for smaller lone weights, which are negligible once balanced, and keeps every message finite. */
    private static final double LEAST_ALONE = 1e-100;

    private BeliefPropagation() {}

    static Marginals solve(Bipartite problem, long iterations) {
        Bipartite graph = problem.balanced();
        Bipartite byColumn = graph.transposed();
        int[] there = graph.transposedPositions();
        int edges = there.length;
        double[] claim = graph.weight.clone();
        double[] offer = new double[edges];
        double[] others = new double[edges];
        double[] belief = new double[edges];
        Arrays.fill(belief, -1);
        double change = 1;
        for (long k = 0; k < iterations && change > SETTLED; k++) {
            sumOthers(graph, claim, others);
            change = 0;
            for (int e = 0; e < edges; e++) {
                offer[there[e]] = graph.weight[e] / others[e];
                double next = claim[e] / (claim[e] + others[e]);
                change = Math.max(change, Math.abs(next - belief[e]));
                belief[e] = next;
            }
            sumOthers(byColumn, offer, others);
            for (int e = 0; e < edges; e++) {
                double taken = offer[there[e]] / (offer[there[e]] + others[there[e]]);
                change = Math.max(change, Math.abs(taken - belief[e]));
                claim[e] = graph.weight[e] / others[there[e]];
            }
        }
        var method = change > SETTLED
                ? AssociationMethod.BELIEF_PROPAGATION_UNSETTLED
                : AssociationMethod.BELIEF_PROPAGATION;
        return new Marginals(method, claim, graph.rowAlone).normalised(graph);
    }

    private static void sumOthers(Bipartite graph, double[] values, double[] others) {
        for (int i = 0; i < graph.rows(); i++) {
            double sum = Math.max(graph.rowAlone[i], LEAST_ALONE);
            for (int e = graph.start[i]; e < graph.start[i + 1]; e++) {
                others[e] = sum;
                sum += values[e];
            }
            sum = 0;
            for (int e = graph.start[i + 1] - 1; e >= graph.start[i]; e--) {
                others[e] += sum;
                sum += values[e];
            }
        }
    }
}
