package dev.discern.tracking.initiate;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.Scan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * The initiator of Casasent and Slaski, "Optical track initiator for multitarget tracking", 1988, for 2-D detections at
 * an even frame rate. {@link HoughInitiator} finds more targets, and estimates them better. Immutable and thread-safe.
 *
 * <p>Lines are the {@link HoughPlane#peaks(double) peaks} of the transform of all scans. The detections within Δρ of a
 * line are counted along it in cells of Δρ / 2, and the cells are doubled until a run of occupied ones holds 75% of
 * them. If none does once a cell holds two steps of the fastest target, the line is dropped. The run gives position and
 * speed (Eqs. 5 and 7) and their covariance (Eqs. 8 to 13), and its number of detections is the {@link
 * StartedTrack#score}. The scans' times give only the direction of travel and the track's own detections; a line whose
 * detections mostly belong to a stronger one is dropped.
 *
 * <p>The cost is O(detections × (angles + lines)), and a correlation for each line and size of cell.
 */
public final class CoarseningInitiator implements TrackInitiator {
    private static final long serialVersionUID = 1L;
    private static final double LEAST_VOTES = 5;

    private final InitiatorSettings settings;

    private CoarseningInitiator(InitiatorSettings settings) {
        this.settings = settings;
    }

    /**
     * Returns the initiator that transforms the plain composite of the scans.
     *
     * @param sigma the SD of a detection's error on each axis, the paper's jitter
     * @param maxSpeed the highest speed to look for
     */
    public static CoarseningInitiator of(double sigma, double maxSpeed) {
        return new CoarseningInitiator(new InitiatorSettings(sigma, maxSpeed));
    }

    /** Sets whether each scan gives a cell at most one vote (section V); by default every detection votes. */
    public CoarseningInitiator withThresholded(boolean thresholded) {
        return with(next -> next.thresholded = thresholded);
    }

    /** Sets P_D, which corrects the speed for missed detections (Eq. 7); the default is 0.9. */
    public CoarseningInitiator withDetectionProbability(double probability) {
        return with(next -> next.detectionProbability = Checks.positiveProbability("probability", probability));
    }

    /** Sets the fewest votes of a peak's cells; the default is a third of the number of scans, and at least 5. */
    public CoarseningInitiator withMinVotes(double votes) {
        return with(next -> next.minVotes = Checks.positive("votes", votes));
    }

    /**
     * Sets the ratios of the {@link HoughPlane#peaks(double, double, double) peak finder}; the default is 3 and 1.5.
     */
    public CoarseningInitiator withRatios(double ratio, double lowRatio) {
        HoughPlane.checkRatios(ratio, lowRatio);
        return with(next -> {
            next.ratio = ratio;
            next.lowRatio = lowRatio;
        });
    }

    /**
     * Sets whether a confirmed run is extended over single empty cells. By default it is not, as in print, and
     * may stop a quarter of the track short of the target. Bridging mends that, but also takes in more noise points.
     */
    public CoarseningInitiator withGapsBridged(boolean bridged) {
        return with(next -> next.gapsBridged = bridged);
    }

    /** Sets Δρ; the default is 4 sigma, as in the paper. */
    public CoarseningInitiator withRhoStep(double rhoStep) {
        return with(next -> next.rhoStep = Checks.positive("rhoStep", rhoStep));
    }

    /** Sets what transforms, projects and correlates; the default is {@link HoughProcessor#digital}. */
    public CoarseningInitiator withProcessor(HoughProcessor processor) {
        return with(next -> next.transform = next.transform.withProcessor(processor));
    }

    /** Sets whether a large transform is shared among threads, as it is by default. */
    public CoarseningInitiator withParallel(boolean parallel) {
        return with(next -> next.transform = next.transform.withParallel(parallel));
    }

    @Override
    public List<StartedTrack> initiate(List<Scan> scans) {
        var window = new ScanWindow(scans);
        if (window.times.length < 2 || window.axes == 0) {
            return List.of();
        }
        Checks.length("a detection", window.axes, 2);
        HoughTransform transform = settings.transform.withRhoStep(settings.rhoStep(0));
        HoughPlane plane =
                settings.thresholded ? transform.computeThresholded(scans) : transform.compute(window.composite);
        double minVotes =
                Double.isNaN(settings.minVotes) ? Math.max(LEAST_VOTES, scans.size() / 3.0) : settings.minVotes;
        List<StartedTrack> tracks = new ArrayList<>();
        for (HoughLine line : plane.peaks(minVotes, settings.ratio, settings.lowRatio)) {
            new SlitEstimate(settings, window, plane.grid(), line).track().ifPresent(tracks::add);
        }
        tracks.sort(Comparator.comparingDouble(StartedTrack::score).reversed());
        return List.copyOf(tracks);
    }

    private CoarseningInitiator with(Consumer<InitiatorSettings> change) {
        return new CoarseningInitiator(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return Text.describe(
                "CoarseningInitiator",
                "sigma",
                settings.sigma,
                "maxSpeed",
                settings.maxSpeed,
                "thresholded",
                settings.thresholded);
    }
}
