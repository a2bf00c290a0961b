package dev.discern.tracking.associate;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The joint events of conventional JPDA. Each is a 0/1 matrix with a row per detection and a single 1 in it: in column
 * 0 if the detection is false, in column 1 + t if it is track t's. No track's column has more than one 1.
 */
public final class FeasibilityMatrices {
    private static final double MAX_ENTRIES = 1 << 24;
    private static final int MAX_SIDE = 10_000;

    private FeasibilityMatrices() {}

    /** Returns every joint event that the gates allow. Refuses if they could hold more than 2²⁴ entries in all. */
    public static List<Matrix> list(ValidationMatrix weights) {
        int tracks = Checks.present("weights", weights).tracks();
        int detections = Checks.atLeast("the number of detections", weights.detections, 1);
        var graph = Bipartite.ofTracks(weights.start, weights.detection, weights.weight, weights.missed, detections);
        if (Enumeration.bound(graph) * detections * (tracks + 1) > MAX_ENTRIES) {
            throw new IllegalArgumentException("the feasibility matrices of " + tracks + " tracks and " + detections
                    + " detections are too many to list: Jpda.exact() gives their probabilities without them");
        }
        List<Matrix> matrices = new ArrayList<>();
        int[] source = new int[detections];
        for (var events = new Enumeration(graph); events.next(); ) {
            Arrays.fill(source, 0);
            for (int t = 0; t < tracks; t++) {
                if (events.choice[t] < graph.start[t + 1]) {
                    source[graph.column[events.choice[t]]] = 1 + t;
                }
            }
            matrices.add(Matrix.generate(detections, tracks + 1, (j, column) -> source[j] == column ? 1 : 0));
        }
        return List.copyOf(matrices);
    }

    /** Returns how many there are when every track gates every detection, for up to 10,000 of each. */
    public static BigInteger count(int tracks, int detections) {
        Checks.between("tracks", tracks, 0, MAX_SIDE);
        Checks.between("detections", detections, 0, MAX_SIDE);
        BigInteger term = BigInteger.ONE;
        BigInteger sum = term;
        for (long k = 0; k < Math.min(tracks, detections); k++) {
            term = term.multiply(BigInteger.valueOf((tracks - k) * (detections - k)))
                    .divide(BigInteger.valueOf(k + 1));
            sum = sum.add(term);
        }
        return sum;
    }
}
