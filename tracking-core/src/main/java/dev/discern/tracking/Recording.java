package dev.discern.tracking;

import dev.discern.kalman.ForwardPass;
import dev.discern.kalman.GaussianState;
import dev.discern.kalman.Prediction;
import dev.discern.linalg.internal.Checks;
import dev.discern.tracking.associate.AssociationMethod;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs a tracker over a whole recording. */
final class Recording {
    private static final double LIKELY = 0.5;

    private Recording() {}

    static Tracks filter(Tracker tracker, List<Scan> scans) {
        List<TrackEstimate> estimates = new ArrayList<>();
        Map<AssociationMethod, Long> methods = run(tracker, scans, estimates::addAll);
        return new Tracks(estimates, methods);
    }

    static Tracks smooth(Tracker tracker, List<Scan> scans) {
        Map<AssociationMethod, Long> methods = run(tracker, scans, online -> {});
        List<TrackEstimate> estimates = new ArrayList<>();
        tracker.confirmed().forEach(track -> addSmoothed(track, estimates));
        return new Tracks(estimates, methods);
    }

    private static Map<AssociationMethod, Long> run(
            Tracker tracker, List<Scan> scans, Consumer<List<TrackEstimate>> reported) {
        Map<AssociationMethod, Long> methods = new EnumMap<>(AssociationMethod.class);
        for (Scan scan : Checks.present("scans", scans)) {
            Tracks tracks = tracker.update(scan.time(), scan.points);
            tracks.methods().forEach((method, count) -> methods.merge(method, count, Long::sum));
            reported.accept(tracks.estimates());
        }
        return methods;
    }

    /** Walks back from a track's end to its birth, keeping everything from its last likely detection. */
    private static void addSmoothed(Hypothesis last, List<TrackEstimate> estimates) {
        List<TrackEstimate> filtered = new ArrayList<>();
        List<Prediction> predictions = new ArrayList<>();
        double existence = last.existence();
        for (Hypothesis at = last; ; ) {
            if (!filtered.isEmpty() || existence * at.detected() >= LIKELY) {
                filtered.add(new TrackEstimate(at.time(), last.id(), at.state(), existence));
            }
            Hypothesis.Past past = at.past();
            if (past == null) {
                break;
            }
            if (!filtered.isEmpty()) {
                predictions.add(past.prediction());
            }
            at = past.earlier();
            // It existed if it exists later, or else if it left in between.
            double left = at.existence() * (1 - past.survival());
            existence += left > 0 ? (1 - existence) * left / (1 - at.existence() + left) : 0;
        }
        if (filtered.isEmpty()) {
            return;
        }
        Collections.reverse(filtered);
        Collections.reverse(predictions);
        List<GaussianState> states =
                new ForwardPass(filtered.stream().map(TrackEstimate::state).toList(), predictions).smooth();
        for (int k = 0; k < states.size(); k++) {
            TrackEstimate at = filtered.get(k);
            estimates.add(new TrackEstimate(at.time(), at.id(), states.get(k), at.existence()));
        }
    }
}
