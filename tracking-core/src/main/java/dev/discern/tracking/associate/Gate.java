package dev.discern.tracking.associate;

import dev.discern.kalman.PredictedMeasurement;
import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.KdTree;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/**
 * The ellipsoid around a predicted measurement that holds the track's own detection with a chosen probability.
 * Detections are found through a k-d tree, so a scan costs O((tracks + detections) log detections) and the pairs found.
 * The gate of an angle reaches across its wrap. At most 2²⁴ pairs may be gated. Immutable and thread-safe.
 */
public final class Gate implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int dimension;
    private final double probability;
    private final double threshold;

    private Gate(int dimension, double probability) {
        this.dimension = Checks.atLeast("dimension", dimension, 1);
        this.probability = Checks.openProbability("probability", probability);
        threshold = new ChiSquaredDistribution(null, dimension, 1e-12).inverseCumulativeProbability(probability);
    }

    /** Returns the gate for measurements of a dimension, with P_G as its probability. */
    public static Gate of(int dimension, double probability) {
        return new Gate(dimension, probability);
    }

    /** Returns P_G. */
    public double probability() {
        return probability;
    }

    /** Returns the largest squared Mahalanobis distance inside the gate. */
    public double threshold() {
        return threshold;
    }

    /**
     * Weighs one scan. A track gets 1 − P_D · P_G for being missed, and f · P_D / λ for each detection in its gate,
     * where f is its predicted density there.
     *
     * @param detectionProbabilities P_D for each track, times its probability of existence where that is below 1
     * @param clutterDensity λ, the detections per scan and unit volume that come from none of these tracks
     */
    public ValidationMatrix validate(
            List<PredictedMeasurement> tracks,
            double[] detectionProbabilities,
            double[][] detections,
            double clutterDensity) {
        Checks.vector(
                "detectionProbabilities",
                detectionProbabilities,
                Checks.present("tracks", tracks).size());
        double logClutter = Math.log(Checks.positive("clutterDensity", clutterDensity));
        var search = new Search(Checks.points("detections", detections, dimension));
        var rows = new ValidationRows(tracks.size(), detections.length);
        int i = 0;
        for (PredictedMeasurement track : tracks) {
            double detected = Checks.probability("a detection probability", detectionProbabilities[i++]);
            search.around(track);
            for (int k = 0; k < search.count; k++) {
                double[] detection = detections[search.found[k]];
                if (track.squaredDistance(detection) <= threshold) {
                    double ratio = Math.exp(track.logLikelihood(detection) - logClutter);
                    rows.add(search.found[k], detected * Math.min(ratio, Double.MAX_VALUE));
                }
            }
            rows.endTrack(1 - detected * probability);
        }
        return rows.build();
    }

    @Override
    public String toString() {
        return Text.describe("Gate", "dimension", dimension, "probability", probability, "threshold", threshold);
    }

    /** The detections in the box that encloses a track's ellipsoid, in rising order. */
    private final class Search implements IntConsumer {
        private final double[][] detections;
        private final double[] turns = new double[dimension];
        private final double[] low = new double[dimension];
        private final double[] high = new double[dimension];
        private final int[] found;
        private KdTree tree;
        private int count;

        Search(double[][] detections) {
            this.detections = detections;
            tree = new KdTree(detections, dimension);
            found = new int[detections.length];
        }

        void around(PredictedMeasurement track) {
            double[] centre = Checks.vector("a predicted measurement", track.mean(), dimension);
            Matrix covariance = track.covariance();
            boolean sameTurns = true;
            for (int axis = 0; axis < dimension; axis++) {
                sameTurns &= turns[axis] == track.fullTurn(axis);
                turns[axis] = track.fullTurn(axis);
                double reach = Math.sqrt(threshold * covariance.get(axis, axis));
                low[axis] = centre[axis] - reach;
                high[axis] = centre[axis] + reach;
            }
            if (!sameTurns) {
                tree = new KdTree(Arrays.stream(detections).map(this::wrapped).toArray(double[][]::new), dimension);
            }
            count = 0;
            visit(0);
            Arrays.sort(found, 0, count);
        }

        private double[] wrapped(double[] detection) {
            double[] point = detection.clone();
            Arrays.setAll(point, axis -> turns[axis] > 0 ? Math.IEEEremainder(point[axis], turns[axis]) : point[axis]);
            return point;
        }

        /** Searches the box, and its copy a turn away on each later axis where it crosses the wrap. */
        private void visit(int axis) {
            if (axis == dimension) {
                tree.forEachInBox(low, high, this);
                return;
            }
            double turn = turns[axis];
            if (turn > 0 && high[axis] - low[axis] > 0.99 * turn) {
                // Two copies could meet, and find a detection twice.
                low[axis] = -turn;
                high[axis] = turn;
            } else if (turn > 0 && (low[axis] <= -turn / 2 || high[axis] >= turn / 2)) {
                double shift = high[axis] >= turn / 2 ? -turn : turn;
                visit(axis + 1);
                low[axis] += shift;
                high[axis] += shift;
            }
            visit(axis + 1);
        }

        @Override
        public void accept(int detection) {
            found[count++] = detection;
        }
    }
}
