package dev.discern.novelty;

import dev.discern.linalg.internal.Options;
import java.util.Arrays;

/** The options of a {@link NoveltyFilter}. */
final class NoveltySettings extends Options {
    private static final long serialVersionUID = 1L;

    /** Eigenvalues that forgetting has brought this low are dropped before they underflow. */
    private static final double FADED = 1e-250;

    double threshold = 0.01;
    double capacity = 0.99;
    double pixelThreshold = 8;
    double halfLife = Double.POSITIVE_INFINITY;
    int maxRank = NoveltyFilter.MAX_RANK;
    int settlingFrames = 10;
    boolean runningMean;

    /** What each learned frame leaves of the weight of those before it. */
    double retention() {
        return StrictMath.pow(0.5, 1 / halfLife);
    }

    /** Eq. 11 under the cap, without the eigenvalues below {@code noise} times the first. */
    int rank(double[] eigenvalues, double noise) {
        double allowed = (1 - capacity) * Arrays.stream(eigenvalues).sum();
        double dropped = 0;
        int rank = eigenvalues.length;
        for (; rank > 0; rank--) {
            double last = eigenvalues[rank - 1];
            dropped += last;
            if (rank <= maxRank && last > Math.max(FADED, noise * eigenvalues[0]) && (rank == 1 || dropped > allowed)) {
                break;
            }
        }
        return rank;
    }
}
