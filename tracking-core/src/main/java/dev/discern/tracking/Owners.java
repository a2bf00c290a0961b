package dev.discern.tracking;

import dev.discern.tracking.associate.Association;
import dev.discern.tracking.associate.ValidationMatrix;
import dev.discern.tracking.internal.SparseAssignment;

/**
 * Keeps neighbours apart. JPDA averages over the events in which close tracks swap their detections, which draws the
 * tracks together until they are one. So the most probable one-to-one assignment names each detection's owner, and a
 * track that owns a detection moves to it the probability of those that others own. Doubt about clutter and about being
 * missed is left as it is.
 */
final class Owners {
    private final Association association;
    private final SparseAssignment best;

    Owners(ValidationMatrix weights, Association association) {
        this.association = association;
        int[][] gated = new int[weights.tracks()][];
        int[] start = new int[gated.length + 1];
        double[] skipCost = new double[gated.length];
        for (int i = 0; i < gated.length; i++) {
            gated[i] = weights.gated(i);
            start[i + 1] = start[i] + gated[i].length;
            skipCost[i] = -Math.log(Math.max(association.missed(i), Double.MIN_NORMAL));
        }
        int[] column = new int[start[gated.length]];
        double[] cost = new double[column.length];
        for (int i = 0; i < gated.length; i++) {
            for (int k = 0; k < gated[i].length; k++) {
                column[start[i] + k] = gated[i][k];
                cost[start[i] + k] = -Math.log(association.probability(i, gated[i][k]));
            }
        }
        best = new SparseAssignment(start, column, cost, skipCost, weights.detections());
    }

    /** The probabilities with which a track should take its gated detections. Their sum is the association's. */
    double[] shares(int track, int[] gated) {
        double[] shares = new double[gated.length];
        int own = -1;
        for (int k = 0; k < gated.length; k++) {
            shares[k] = association.probability(track, gated[k]);
            own = best.rowOf(gated[k]) == track ? k : own;
        }
        for (int k = 0; own >= 0 && k < gated.length; k++) {
            if (k != own && best.rowOf(gated[k]) >= 0) {
                shares[own] += shares[k];
                shares[k] = 0;
            }
        }
        return shares;
    }
}
