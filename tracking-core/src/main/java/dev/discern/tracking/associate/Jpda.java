package dev.discern.tracking.associate;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import org.jspecify.annotations.Nullable;

/**
 * Joint probabilistic data association: the probability of each pair of track and detection, over all joint events in
 * which no two tracks share a detection. Each cluster is solved on its own, and weights may have any size from 1e-300
 * to 1e300. Immutable and thread-safe.
 */
public final class Jpda implements Associator {
    private static final long serialVersionUID = 1L;

    private enum Kind {
        AUTOMATIC,
        EXACT,
        ENUMERATION,
        BELIEF_PROPAGATION
    }

    private final Kind kind;
    private final long limit;
    private final @Nullable InnerProductProcessor processor;

    private Jpda(Kind kind, long limit, @Nullable InnerProductProcessor processor) {
        this.kind = kind;
        this.limit = limit;
        this.processor = processor;
    }

    /** Returns {@link #exact} for clusters of up to 2¹⁶ table entries, and {@link #beliefPropagation} for the rest. */
    public static Jpda withDefaults() {
        return new Jpda(Kind.AUTOMATIC, 1L << 16, null);
    }

    /**
     * Returns the recursion of Fisher and Casasent ("Fast JPDA multitarget tracking algorithm", 1989), as one forward
     * and one backward pass. Each step has a table of 2ᵏ entries, for the k detections that earlier and later tracks
     * both gate; tracks and detections swap roles where that is cheaper. A cluster that needs more than 2²⁶ entries in
     * all, such as 22 × 22 with every gate shared, is refused before any is allocated.
     */
    public static Jpda exact() {
        return new Jpda(Kind.EXACT, 1L << 26, null);
    }

    /**
     * Returns the conventional method, which visits every one of the {@link FeasibilityMatrices}. It is the reference
     * for the others, and refuses a cluster that may have more than 2³⁰ of them.
     */
    public static Jpda enumeration() {
        return new Jpda(Kind.ENUMERATION, 1L << 30, null);
    }

    /**
     * Returns the approximation of Williams and Lau ("Approximate evaluation of marginal association probabilities with
     * belief propagation", 2014). It is exact for clusters without a cycle. Each of at most 1,000 iterations is linear
     * in the number of gated pairs.
     */
    public static Jpda beliefPropagation() {
        return new Jpda(Kind.BELIEF_PROPAGATION, BeliefPropagation.ITERATIONS, null);
    }

    /**
     * Sets the most work for one cluster: table entries of 8 bytes for the recursion, feasibility matrices for the
     * enumeration, iterations for belief propagation.
     */
    public Jpda withLimit(long limit) {
        return new Jpda(kind, Checks.atLeast("limit", limit, 1), processor);
    }

    /**
     * Hands the recursion's inner products to a processor, such as a simulated optical one. Only {@link #exact} and
     * {@link #withDefaults} have any. Scaling, the final weighting and normalising stay digital, and so do a lone track
     * and belief propagation. If a coarse processor resolves nothing of a track, that track gets the probabilities that
     * it would have without rivals.
     */
    public Jpda withProcessor(InnerProductProcessor processor) {
        if (kind != Kind.EXACT && kind != Kind.AUTOMATIC) {
            throw new IllegalArgumentException(
                    this + " has no inner products for a processor: use Jpda.exact() or Jpda.withDefaults()");
        }
        return new Jpda(kind, limit, Checks.present("processor", processor));
    }

    @Override
    public Association associate(ValidationMatrix weights) {
        return Association.byCluster(weights, this::solve);
    }

    private Marginals solve(Bipartite graph) {
        return switch (kind) {
            case AUTOMATIC ->
                ExactCluster.solve(graph, limit, processor)
                        .orElseGet(() -> BeliefPropagation.solve(graph, BeliefPropagation.ITERATIONS));
            case EXACT ->
                ExactCluster.solve(graph, limit, processor).orElseThrow(() -> tooLarge(graph, "table entries"));
            case ENUMERATION -> {
                if (Enumeration.bound(graph) > limit) {
                    throw tooLarge(graph, "feasibility matrices");
                }
                yield Enumeration.solve(graph);
            }
            case BELIEF_PROPAGATION -> BeliefPropagation.solve(graph, limit);
        };
    }

    private IllegalArgumentException tooLarge(Bipartite graph, String unit) {
        return new IllegalArgumentException("a cluster of " + graph.rows() + " tracks and " + graph.columns()
                + " detections is past the limit of " + limit + " " + unit
                + ": use Jpda.withDefaults(), narrow the gates, or raise the limit with withLimit");
    }

    @Override
    public String toString() {
        return processor == null
                ? Text.describe("Jpda", "method", kind, "limit", limit)
                : Text.describe("Jpda", "method", kind, "limit", limit, "processor", processor);
    }
}
