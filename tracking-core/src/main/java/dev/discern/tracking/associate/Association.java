package dev.discern.tracking.associate;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;

/** For each track, the probability β of each detection being its own, and of its being missed. Immutable. */
public final class Association {
    private static final double ROUNDING = 1e-9;

    private final ValidationMatrix probabilities;
    private final AssociationMethod[] methodOfTrack;
    private final Map<AssociationMethod, Long> methods;
    private final double[] assigned;

    private Association(
            ValidationMatrix probabilities, AssociationMethod[] methodOfTrack, Map<AssociationMethod, Long> methods) {
        this.probabilities = probabilities;
        this.methodOfTrack = methodOfTrack;
        this.methods = Collections.unmodifiableMap(methods);
        assigned = new double[probabilities.detections];
        for (int pair = 0; pair < probabilities.weight.length; pair++) {
            assigned[probabilities.detection[pair]] += probabilities.weight[pair];
        }
    }

    /** Wraps the result of your own {@link Associator}: rows as in {@link #toArray}, each with a sum of 1. */
    public static Association of(double[][] probabilities) {
        var matrix = ValidationMatrix.of(probabilities);
        for (int i = 0; i < probabilities.length; i++) {
            double sum = Arrays.stream(probabilities[i]).sum();
            if (Math.abs(sum - 1) > ROUNDING) {
                throw Checks.bad("the sum of probabilities[" + i + "]", sum, "1");
            }
        }
        var methodOfTrack = new AssociationMethod[probabilities.length];
        Arrays.fill(methodOfTrack, AssociationMethod.GIVEN);
        return new Association(matrix, methodOfTrack, Map.of(AssociationMethod.GIVEN, 1L));
    }

    static Association byCluster(ValidationMatrix weights, Function<Bipartite, Marginals> solver) {
        double[] missed = new double[Checks.present("weights", weights).tracks()];
        double[] pairs = new double[weights.weight.length];
        var methodOfTrack = new AssociationMethod[weights.tracks()];
        Map<AssociationMethod, Long> methods = new EnumMap<>(AssociationMethod.class);
        Cluster.split(weights, cluster -> {
            Marginals marginals = solver.apply(cluster.graph);
            methods.merge(marginals.method, 1L, Long::sum);
            int[] start = cluster.graph.start;
            for (int i = 0; i < cluster.trackIndices.length; i++) {
                int track = cluster.trackIndices[i];
                missed[track] = marginals.rowAlone[i];
                methodOfTrack[track] = marginals.method;
                System.arraycopy(marginals.edge, start[i], pairs, weights.start[track], start[i + 1] - start[i]);
            }
        });
        return new Association(
                new ValidationMatrix(weights.detections, missed, weights.start, weights.detection, pairs),
                methodOfTrack,
                methods);
    }

    /** Returns the number of tracks. */
    public int tracks() {
        return probabilities.tracks();
    }

    /** Returns the number of detections. */
    public int detections() {
        return probabilities.detections;
    }

    /** Returns the probability that a detection is a track's own. */
    public double probability(int track, int detection) {
        return probabilities.weight(track, detection);
    }

    /** Returns the probability that no detection is a track's own. */
    public double missed(int track) {
        return probabilities.missed(track);
    }

    /** Returns the probability that a detection belongs to no track. */
    public double unassigned(int detection) {
        return Math.max(0, 1 - assigned[Checks.index("detection", detection, assigned.length)]);
    }

    /** Returns how a track's cluster was solved. */
    public AssociationMethod method(int track) {
        return methodOfTrack[Checks.index("track", track, tracks())];
    }

    /** Returns how many clusters each method solved. */
    public Map<AssociationMethod, Long> methods() {
        return methods;
    }

    /** Returns a row per track: column 0 is its probability of being missed, column 1 + j that of detection j. */
    public double[][] toArray() {
        double[][] rows = new double[tracks()][detections() + 1];
        for (int i = 0; i < rows.length; i++) {
            rows[i][0] = missed(i);
            for (int pair = probabilities.start[i]; pair < probabilities.start[i + 1]; pair++) {
                rows[i][1 + probabilities.detection[pair]] = probabilities.weight[pair];
            }
        }
        return rows;
    }

    @Override
    public String toString() {
        return Text.describe("Association", "tracks", tracks(), "detections", detections(), "clusters", methods);
    }
}
