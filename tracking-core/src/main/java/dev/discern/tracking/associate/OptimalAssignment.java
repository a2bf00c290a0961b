package dev.discern.tracking.associate;

import dev.discern.tracking.internal.SparseAssignment;

/**
 * Picks the one joint event of greatest weight, so that each track gets one detection or none (global nearest
 * neighbour). The method is successive shortest paths on the gated pairs. Immutable and thread-safe.
 */
public final class OptimalAssignment implements Associator {
    private static final long serialVersionUID = 1L;

    private OptimalAssignment() {}

    /** Returns the associator. */
    public static OptimalAssignment withDefaults() {
        return new OptimalAssignment();
    }

    @Override
    public Association associate(ValidationMatrix weights) {
        return Association.byCluster(weights, OptimalAssignment::solve);
    }

    private static Marginals solve(Bipartite graph) {
        SparseAssignment best = graph.cheapest(weight -> -Math.log(weight));
        var marginals = new Marginals(AssociationMethod.OPTIMAL_ASSIGNMENT, graph);
        for (int i = 0; i < graph.rows(); i++) {
            marginals.rowAlone[i] = best.columnOf(i) < 0 ? 1 : 0;
            for (int e = graph.start[i]; e < graph.start[i + 1]; e++) {
                marginals.edge[e] = graph.column[e] == best.columnOf(i) ? 1 : 0;
            }
        }
        return marginals;
    }

    @Override
    public String toString() {
        return "OptimalAssignment";
    }
}
