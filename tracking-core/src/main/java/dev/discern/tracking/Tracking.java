package dev.discern.tracking;

import dev.discern.kalman.ConstantVelocity;
import dev.discern.kalman.GaussianState;
import dev.discern.kalman.Kalman;
import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.associate.Associator;
import dev.discern.tracking.associate.Gate;
import dev.discern.tracking.initiate.HoughInitiator;
import dev.discern.tracking.initiate.HoughProcessor;
import dev.discern.tracking.initiate.TrackInitiator;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The configuration of a multi-target tracker. Immutable and thread-safe. {@link #start} a streaming {@link Tracker},
 * or {@link #filter} or {@link #smooth} a whole recording.
 *
 * <p>The method is JPDA with a probability of existence for each track. Every detection that the present tracks may not
 * explain starts a tentative one, and its existence then decides whether it is confirmed or ended. In dense
 * clutter, {@link #withHoughStart()} does better.
 */
public final class Tracking implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int HOUGH_SCANS = 21;
    private static final double MAX_SPEED_IN_SDS = 4;

    private final TrackingSettings settings;

    private Tracking(TrackingSettings settings) {
        this.settings = settings;
    }

    /**
     * Returns the tracker for targets of nearly constant velocity whose position is measured. A state is all positions,
     * then all velocities.
     *
     * @param axes the dimension of space
     * @param sigma the SD of a detection's error on each axis
     * @param processNoise the spectral density of the acceleration, in length² / time³
     * @param speedSd the SD of a new target's velocity on each axis
     * @param clutterDensity the false detections per scan and unit volume
     */
    public static Tracking constantVelocity(
            int axes, double sigma, double processNoise, double speedSd, double clutterDensity) {
        var motion = ConstantVelocity.of(axes, processNoise);
        Checks.positive("sigma", sigma);
        Checks.nonNegative("speedSd", speedSd);
        double[] variances = new double[2 * axes];
        Arrays.setAll(variances, i -> i < axes ? sigma * sigma : speedSd * speedSd);
        var atOrigin = GaussianState.of(new double[2 * axes], Matrix.diagonal(variances));
        var hough = HoughInitiator.of(sigma, MAX_SPEED_IN_SDS * speedSd)
                .withProcessNoise(processNoise)
                .withRecentScans(1);
        return of(
                        Kalman.of(motion, motion.positionSensor(sigma)),
                        detection -> atOrigin.withMean(Arrays.copyOf(detection, 2 * axes)),
                        clutterDensity)
                .with(next -> next.matchingHough = hough);
    }

    /**
     * Returns the tracker for your own models.
     *
     * @param clutterDensity the false detections per scan and unit volume of the sensor's space; it may be 0 if {@link
     *     #withBirthDensity} follows
     */
    public static Tracking of(Kalman kalman, Birth birth, double clutterDensity) {
        return new Tracking(new TrackingSettings(
                Checks.present("kalman", kalman),
                Checks.present("birth", birth),
                Checks.nonNegative("clutterDensity", clutterDensity)));
    }

    /** Sets the chance that a target is detected in a scan; the default is 0.9. */
    public Tracking withDetectionProbability(double probability) {
        return with(next -> next.detectionProbability = Checks.positiveProbability("probability", probability));
    }

    /**
     * Sets the new targets per typical scan and unit volume; the default is a tenth of the clutter density. With 0,
     * tracks start only through {@link Tracker#add} or an initiator.
     */
    public Tracking withBirthDensity(double density) {
        return with(next -> next.givenBirthDensity = Checks.nonNegative("density", density));
    }

    /**
     * Sets how long a target stays, on average. The default is 50 times the geometric mean of the time steps so far.
     */
    public Tracking withLifetime(double time) {
        return with(next -> next.givenLifetime = Checks.positive("time", time));
    }

    /** Sets the existence at which a track is confirmed (default 0.6), and below which it is ended (0.001). */
    public Tracking withExistenceThresholds(double confirmAt, double endBelow) {
        Checks.openProbability("confirmAt", confirmAt);
        if (Checks.openProbability("endBelow", endBelow) >= confirmAt) {
            throw Checks.bad("endBelow", endBelow, "below confirmAt, " + confirmAt);
        }
        return with(next -> {
            next.confirmAt = confirmAt;
            next.endBelow = endBelow;
        });
    }

    /** Sets the chance that a target's detection lies in its gate; the default is 0.9999. */
    public Tracking withGateProbability(double probability) {
        return with(next -> next.gate = Gate.of(next.kalman.sensor().measurementDimension(), probability));
    }

    /** Sets the associator; the default is {@link dev.discern.tracking.associate.Jpda#withDefaults}. */
    public Tracking withAssociator(Associator associator) {
        return with(next -> next.associator = Checks.present("associator", associator));
    }

    /**
     * Starts tracks by a {@link HoughInitiator} on the last 21 scans; see {@link #withInitiator}. It takes its settings
     * from this tracker's, and looks for speeds up to four times {@code speedSd}.
     *
     * @throws IllegalStateException unless this tracker is from {@link #constantVelocity}
     */
    public Tracking withHoughStart() {
        return withHoughStart(HOUGH_SCANS, HoughProcessor.digital());
    }

    /** Does as {@link #withHoughStart()}, on another number of scans (at least 3) or another processor. */
    public Tracking withHoughStart(int scans, HoughProcessor processor) {
        if (settings.matchingHough == null) {
            throw new IllegalStateException(
                    "a tracker with your own models needs withInitiator(HoughInitiator.of(...), scans)");
        }
        return withInitiator(settings.matchingHough.withProcessor(processor), scans)
                .with(next -> next.completesHough = true);
    }

    /**
     * Starts tracks by an initiator, and no longer from single detections. After each scan it is given the detections
     * of the last scans that no track explains. This tracker's filter runs over those that it picks for a track, two or
     * more, and they start no other track. {@link #smooth} reaches back to the first of them.
     *
     * @param scans how many scans the initiator sees, at least 3
     */
    public Tracking withInitiator(TrackInitiator initiator, int scans) {
        return with(next -> {
            next.givenInitiator = Checks.present("initiator", initiator);
            next.initiatorScans = Checks.atLeast("scans", scans, 3);
            next.completesHough = false;
        });
    }

    /** Starts a streaming tracker without tracks. */
    public Tracker start() {
        return new Tracker(settings, false);
    }

    /** Returns what a streaming tracker reports for these scans: no estimate uses anything later than its time. */
    public Tracks filter(List<Scan> scans) {
        return Recording.filter(start(), scans);
    }

    /**
     * Tracks a recording with hindsight. Each confirmed track runs without a break from its first detection to its
     * last, and its states and existence are smoothed. Memory grows with the recording.
     */
    public Tracks smooth(List<Scan> scans) {
        return Recording.smooth(new Tracker(settings, true), scans);
    }

    private Tracking with(Consumer<TrackingSettings> change) {
        return new Tracking(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return Text.describe(
                "Tracking",
                "motion",
                settings.kalman.motion(),
                "detectionProbability",
                settings.detectionProbability,
                "clutterDensity",
                settings.clutterDensity,
                "associator",
                settings.associator);
    }
}
