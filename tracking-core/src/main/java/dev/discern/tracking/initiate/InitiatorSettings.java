package dev.discern.tracking.initiate;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;

/** The options of the initiators. NaN or 0 stands for an option left to its default. */
final class InitiatorSettings extends Options {
    private static final long serialVersionUID = 1L;

    final double sigma;
    final double maxSpeed;
    HoughTransform transform = HoughTransform.withDefaults();
    double rhoStep = Double.NaN;
    double detectionProbability = 0.9;

    // Of HoughInitiator.
    double processNoise;
    double clutterDensity = Double.NaN;
    double falseTracks = 0.01;
    int recentScans;
    boolean parallel = true;

    // Of CoarseningInitiator.
    boolean thresholded;
    boolean gapsBridged;
    double ratio = 3;
    double lowRatio = 1.5;
    double minVotes = Double.NaN;

    InitiatorSettings(double sigma, double maxSpeed) {
        this.sigma = Checks.positive("sigma", sigma);
        this.maxSpeed = Checks.nonNegative("maxSpeed", maxSpeed);
    }

    /** The paper's Δρ is four times its jitter. */
    double rhoStep(double leastByDefault) {
        return Double.isNaN(rhoStep) ? Math.max(4 * sigma, leastByDefault) : rhoStep;
    }
}
