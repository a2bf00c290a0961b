package dev.discern.tracking;

import dev.discern.kalman.GaussianState;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.initiate.TrackInitiator;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A streaming multi-target tracker, from {@link Tracking#start}. Its memory grows only with the number of live tracks,
 * and with the detections in an initiator's window. A call that fails leaves it as it was. Not thread-safe.
 */
public final class Tracker {
    private static final double LIKELY = 0.5;

    private final TrackingSettings settings;
    private final boolean recording;
    private final List<Hypothesis> ended = new ArrayList<>();
    private List<Hypothesis> live = new ArrayList<>();
    private final @Nullable TrackInitiator initiator;
    private Backlog backlog = Backlog.EMPTY;
    private Population population;
    private double lastAdded = Double.NEGATIVE_INFINITY;

    private long lastId;

    Tracker(TrackingSettings settings, boolean recording) {
        if (settings.clutterDensity + settings.birthDensity() == 0) {
            throw Checks.bad("clutterDensity", 0, "above 0, unless a birth density above 0 is given");
        }
        this.settings = settings;
        this.recording = recording;
        initiator = settings.initiator();
        population = Population.before(settings);
    }

    /**
     * Takes the next scan, and returns the confirmed tracks that more likely exist than not. A confirmed track whose
     * existence dips lower is kept, and returns under its id if it is detected again before it ends.
     *
     * @param time later than the scan before, by any step
     * @param detections {@code [detection][axis]}; there may be none
     */
    public Tracks update(double time, double[]... detections) {
        if (Checks.finite("time", time) <= population.time()) {
            throw Checks.bad("time", time, "later than the scan before, at " + population.time());
        }
        if (time < lastAdded) {
            throw Checks.bad("time", time, "no earlier than the track added at " + lastAdded);
        }
        Checks.points("detections", detections, settings.kalman.sensor().measurementDimension());
        Population next = population.at(time);
        var scan = new ScanUpdate(next, live, detections);
        List<Hypothesis> updated = scan.hypotheses(recording);
        if (initiator != null) {
            List<Hypothesis> adrift = IntStream.range(0, live.size())
                    .filter(i -> !scan.holdsDetection(i) && updated.get(i).existence() >= settings.endBelow)
                    .mapToObj(updated::get)
                    .toList();
            var initiation = new Initiation(
                    initiator, next, backlog.plus(scan.leftOver(), settings.initiatorScans), adrift, recording);
            updated.addAll(initiation.started);
            backlog = initiation.backlog;
        }

        population = next;
        return new Tracks(keep(updated), scan.association.methods());
    }

    /**
     * Adds a track that was started elsewhere, as confirmed, and returns its id.
     *
     * @param time when the state holds; the next scan must not be earlier
     */
    public long add(double time, GaussianState state, double existence) {
        Checks.finite("time", time);
        Checks.length(
                "state",
                Checks.present("state", state).dimension(),
                settings.kalman.motion().stateDimension());
        Checks.positiveProbability("existence", existence);
        lastAdded = Math.max(lastAdded, time);
        live.add(new Hypothesis(++lastId, time, state, existence, 1, null));
        return lastId;
    }

    /** Every track that was ever confirmed, as it last stood. */
    List<Hypothesis> confirmed() {
        List<Hypothesis> all = new ArrayList<>(ended);
        live.stream().filter(track -> track.id() > 0).forEach(all::add);
        return all;
    }

    private List<TrackEstimate> keep(List<Hypothesis> updated) {
        live = new ArrayList<>(updated.size());
        List<TrackEstimate> reported = new ArrayList<>();
        for (Hypothesis track : updated) {
            if (track.existence() < settings.endBelow) {
                if (recording && track.id() > 0) {
                    ended.add(track);
                }
                continue;
            }
            Hypothesis kept =
                    track.id() == 0 && track.existence() >= settings.confirmAt ? track.withId(++lastId) : track;
            live.add(kept);
            if (kept.id() > 0 && kept.existence() >= Math.min(LIKELY, settings.confirmAt)) {
                reported.add(kept.estimate());
            }
        }
        return reported;
    }

    @Override
    public String toString() {
        long confirmed = live.stream().filter(track -> track.id() > 0).count();
        return Text.describe("Tracker", "confirmed", confirmed, "tentative", live.size() - confirmed);
    }
}
