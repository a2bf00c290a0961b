package dev.discern.tracking.associate;

/** For a {@link Bipartite}: the probability of each edge, and of each row being left out. */
final class Marginals {
    final AssociationMethod method;
    final double[] edge;
    final double[] rowAlone;

    Marginals(AssociationMethod method, Bipartite graph) {
        this(method, new double[graph.weight.length], new double[graph.rows()]);
    }

    Marginals(AssociationMethod method, double[] edge, double[] rowAlone) {
        this.method = method;
        this.edge = edge;
        this.rowAlone = rowAlone;
    }

    /** Scales each row to a sum of 1. */
    Marginals normalised(Bipartite graph) {
        for (int i = 0; i < rowAlone.length; i++) {
            double sum = rowAlone[i];
            for (int e = graph.start[i]; e < graph.start[i + 1]; e++) {
                sum += edge[e];
            }
            rowAlone[i] /= sum;
            for (int e = graph.start[i]; e < graph.start[i + 1]; e++) {
                edge[e] /= sum;
            }
        }
        return this;
    }
}
