package dev.discern.tracking.associate;

import dev.discern.linalg.internal.Dense;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Brings one cluster into its cheapest form for the {@link SetRecursion}. A detection that only one track gates is as
 * free to that track as being missed, so it joins the missed weight and gets its share afterwards. Of what remains, the
 * sets range over the side that needs the smaller tables.
 */
final class ExactCluster {
    /** Keeps a sum of up to 2²⁴ weights finite. */
    private static final double HEADROOM = 0x1p-25;

    private final Bipartite graph;
    private final int[] sharedIndex;
    private final double[] scale;
    private final Bipartite shared;

    private ExactCluster(Bipartite graph) {
        this.graph = graph;
        sharedIndex = graph.columnDegrees();
        int columns = 0;
        int edges = 0;
        for (int j = 0; j < sharedIndex.length; j++) {
            edges += sharedIndex[j] > 1 ? sharedIndex[j] : 0;
            sharedIndex[j] = sharedIndex[j] > 1 ? columns++ : -1;
        }
        int[] start = new int[graph.rows() + 1];
        int[] column = new int[edges];
        double[] weight = new double[edges];
        double[] free = new double[graph.rows()];
        scale = new double[graph.rows()];
        for (int i = 0, at = 0; i < free.length; i++) {
            scale[i] = Double.isFinite(freeWeight(i, 1)) ? 1 : HEADROOM;
            free[i] = freeWeight(i, scale[i]);
            for (int e = graph.start[i]; e < graph.start[i + 1]; e++) {
                if (sharedIndex[graph.column[e]] >= 0) {
                    column[at] = sharedIndex[graph.column[e]];
                    weight[at++] = graph.weight[e] * scale[i];
                }
            }
            start[i + 1] = at;
        }
        shared = Bipartite.ofTracks(start, column, weight, free, columns);
    }

    /** Returns nothing, and at once, if the tables would need more than {@code limit} entries. */
    static Optional<Marginals> solve(Bipartite graph, long limit, @Nullable InnerProductProcessor processor) {
        if (graph.rows() == 1 && graph.rowAlone[0] > 0) {
            double scale = Math.max(graph.rowAlone[0], graph.columns() == 0 ? 0 : Dense.binaryScale(graph.weight));
            var alone = new Marginals(AssociationMethod.EXACT, graph);
            alone.rowAlone[0] = graph.rowAlone[0] / scale;
            Arrays.setAll(alone.edge, e -> graph.weight[e] / scale);
            return Optional.of(alone.normalised(graph));
        }
        var cluster = new ExactCluster(graph);
        return cluster.solveShared(limit, processor == null ? null : new TableProducts(processor))
                .map(cluster::unfold);
    }

    private double freeWeight(int row, double factor) {
        double sum = graph.rowAlone[row] * factor;
        for (int e = graph.start[row]; e < graph.start[row + 1]; e++) {
            sum += sharedIndex[graph.column[e]] < 0 ? graph.weight[e] * factor : 0;
        }
        return sum;
    }

    private Optional<Marginals> solveShared(long limit, @Nullable TableProducts products) {
        var method = products == null ? AssociationMethod.EXACT : AssociationMethod.PROCESSOR;
        Bipartite flipped = shared.transposed();
        var byTrack = RowOrder.of(shared, flipped, limit);
        var byDetection = shared.columns() == 0
                ? Optional.<RowOrder>empty()
                : RowOrder.of(
                        flipped, shared, byTrack.map(order -> order.entries - 1).orElse(limit));
        if (byDetection.isPresent()) {
            var recursion = new SetRecursion(shared.balanced().transposed(), byDetection.get(), products);
            int[] positions = shared.transposedPositions();
            double[] edge = new double[positions.length];
            Arrays.setAll(edge, e -> recursion.edge[positions[e]]);
            return Optional.of(new Marginals(method, edge, recursion.columnAlone));
        }
        return byTrack.map(order -> new SetRecursion(shared.balanced(), order, products))
                .map(recursion -> new Marginals(method, recursion.edge, recursion.rowAlone));
    }

    private Marginals unfold(Marginals solved) {
        var marginals = new Marginals(solved.method, graph);
        for (int i = 0, at = 0; i < graph.rows(); i++) {
            marginals.rowAlone[i] = share(solved, i, graph.rowAlone[i]);
            for (int e = graph.start[i]; e < graph.start[i + 1]; e++) {
                boolean own = sharedIndex[graph.column[e]] < 0;
                marginals.edge[e] = own ? share(solved, i, graph.weight[e]) : solved.edge[at++];
            }
            if (solved.method == AssociationMethod.PROCESSOR) {
                fillIfBlank(marginals, i);
            }
        }
        return marginals.normalised(graph);
    }

    /** A track of which the processor resolved nothing gets the probabilities that it would have without rivals. */
    private void fillIfBlank(Marginals marginals, int row) {
        int from = graph.start[row];
        int to = graph.start[row + 1];
        if (marginals.rowAlone[row] + Arrays.stream(marginals.edge, from, to).sum() == 0) {
            double largest = Arrays.stream(graph.weight, from, to).reduce(graph.rowAlone[row], Math::max);
            marginals.rowAlone[row] = graph.rowAlone[row] / largest;
            for (int e = from; e < to; e++) {
                marginals.edge[e] = graph.weight[e] / largest;
            }
        }
    }

    private double share(Marginals solved, int row, double weight) {
        return weight == 0 ? 0 : solved.rowAlone[row] * (weight * scale[row] / shared.rowAlone[row]);
    }
}
