package dev.discern.tracking.initiate;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.Scan;
import java.util.List;
import java.util.function.Consumer;

/**
 * Starts tracks from the Hough transform of a run of scans, and uses each detection's time to fit and confirm them.
 * Detections may have any number of axes, and time steps may be uneven. Immutable and thread-safe.
 *
 * <ol>
 *   <li>The detections of all scans are transformed together. A peak is a cell of three votes or more that no neighbour
 *       in ρ exceeds, and that stands one Poisson SD above its blurred value. With more than two axes there is a plane
 *       for the first axis with each other one; with one, for position with time.
 *   <li>Two recent detections of different scans are a candidate if they lie on a peak's line in every plane, and a
 *       target could move from one to the other.
 *   <li>A Kalman filter follows the candidate back through the scans, taking the nearest detection in each. Its {@link
 *       StartedTrack#score} is the natural logarithm of the likelihood ratio of a target to clutter alone, at the
 *       length at which that is greatest.
 *   <li>Candidates with three detections or more whose score clutter is unlikely to reach are confirmed, best first,
 *       each taking its detections from the rest. State and covariance are the filter's for those detections.
 * </ol>
 *
 * <p>The cost is O(detections × angles) for the transform, and a few k-d tree searches for each pair of recent
 * detections within reach of each other. More than 2e7 such pairs are refused.
 */
public final class HoughInitiator implements TrackInitiator {
    private static final long serialVersionUID = 1L;

    private final InitiatorSettings settings;

    private HoughInitiator(InitiatorSettings settings) {
        this.settings = settings;
    }

    /**
     * Returns the initiator for targets of constant velocity.
     *
     * @param sigma the SD of a detection's error on each axis
     * @param maxSpeed the highest speed to look for
     */
    public static HoughInitiator of(double sigma, double maxSpeed) {
        return new HoughInitiator(new InitiatorSettings(sigma, maxSpeed));
    }

    /** Sets the spectral density of the acceleration, which lets a path bend; the default is 0. */
    public HoughInitiator withProcessNoise(double processNoise) {
        return with(next -> next.processNoise = Checks.nonNegative("processNoise", processNoise));
    }

    /** Sets the chance that a scan detects a target; the default is 0.9. More than 0.99 counts as 0.99. */
    public HoughInitiator withDetectionProbability(double probability) {
        return with(next -> next.detectionProbability = Checks.positiveProbability("probability", probability));
    }

    /**
     * Sets the false detections per scan and unit volume. The default is each scan's detections over the volume of the
     * bounding box of all, whose sides count as at least 50 sigma.
     */
    public HoughInitiator withClutterDensity(double density) {
        return with(next -> next.clutterDensity = Checks.positive("density", density));
    }

    /** Sets the bound on the mean number of tracks that one call finds in uniform clutter; the default is 0.01. */
    public HoughInitiator withFalseTracks(double perCall) {
        return with(next -> next.falseTracks = Checks.positive("perCall", perCall));
    }

    /**
     * Sets in how many of the last scans to look for a target's latest detection. The default, at least 3, overlooks
     * one target in 2,000 or fewer. For a window that slides by one scan, 1 is enough and faster.
     */
    public HoughInitiator withRecentScans(int scans) {
        return with(next -> next.recentScans = Checks.atLeast("scans", scans, 1));
    }

    /**
     * Sets Δρ. The default is 4 sigma, or more where the longest path would leave a cell for being half a degree off,
     * or where the plane would have more than about 4,096 columns.
     */
    public HoughInitiator withRhoStep(double rhoStep) {
        return with(next -> next.rhoStep = Checks.positive("rhoStep", rhoStep));
    }

    /** Sets what computes the transform and its blur; the default is {@link HoughProcessor#digital}. */
    public HoughInitiator withProcessor(HoughProcessor processor) {
        return with(next -> next.transform = next.transform.withProcessor(processor));
    }

    /** Sets whether a large job is shared among threads, as it is by default. */
    public HoughInitiator withParallel(boolean parallel) {
        return with(next -> {
            next.parallel = parallel;
            next.transform = next.transform.withParallel(parallel);
        });
    }

    @Override
    public List<StartedTrack> initiate(List<Scan> scans) {
        var window = new ScanWindow(scans);
        if (Math.min(window.times.length, window.composite.length) < TimedSearch.LEAST_HITS) {
            return List.of();
        }
        return new TimedSearch(settings, window).tracks();
    }

    private HoughInitiator with(Consumer<InitiatorSettings> change) {
        return new HoughInitiator(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return Text.describe(
                "HoughInitiator",
                "sigma",
                settings.sigma,
                "maxSpeed",
                settings.maxSpeed,
                "falseTracks",
                settings.falseTracks);
    }
}
