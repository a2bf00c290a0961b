package dev.discern.tracking;

import dev.discern.kalman.GaussianState;
import dev.discern.kalman.Prediction;
import dev.discern.linalg.internal.Checks;
import dev.discern.tracking.initiate.StartedTrack;
import dev.discern.tracking.initiate.TrackInitiator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One scan's new tracks from an initiator. The tracker's own filter is run over each one's detections, which gives it a
 * state of the tracker's model and a past to smooth. It changes none of its inputs.
 */
final class Initiation {
    private static final double EXISTENCE = 0.99;
    private static final int LEAST_HITS = 2;

    final List<Hypothesis> started = new ArrayList<>();
    final Backlog backlog;

    private final TrackingSettings settings;
    private final Population population;
    private final boolean recording;

    /** {@code adrift} are the live tracks that this scan gave no detection of their own. */
    Initiation(
            TrackInitiator initiator,
            Population population,
            Backlog before,
            List<Hypothesis> adrift,
            boolean recording) {
        settings = population.settings();
        this.population = population;
        this.recording = recording;
        List<BitSet> used =
                Stream.generate(BitSet::new).limit(before.scans().size()).toList();
        for (StartedTrack track : Checks.present("the started tracks", initiator.initiate(before.scans()))) {
            int[] detections = before.detectionsOf(track);
            int[] hit = IntStream.range(0, detections.length)
                    .filter(k -> detections[k] >= 0)
                    .toArray();
            if (hit.length < LEAST_HITS
                    || Arrays.stream(hit).anyMatch(k -> used.get(k).get(detections[k]))) {
                continue;
            }
            Hypothesis fresh = replay(before.scans(), detections, hit[0]);
            // A track that has lost its grip on this very target will regain it or end. Until then the new one waits.
            if (adrift.stream().noneMatch(old -> agree(old.state(), fresh.state()))) {
                started.add(fresh);
                Arrays.stream(hit).forEach(k -> used.get(k).set(detections[k]));
            }
        }
        backlog = before.without(used);
    }

    private Hypothesis replay(List<Scan> scans, int[] detections, int first) {
        double sure = Math.max(EXISTENCE, settings.confirmAt);
        Scan scan = scans.get(first);
        var track = new Hypothesis(0, scan.time(), settings.newState(scan.points[detections[first]]), sure, 1, null);
        for (int k = first + 1; k < detections.length; k++) {
            scan = scans.get(k);
            double step = scan.time() - track.time();
            Prediction prediction = settings.kalman.predict(track.state(), step);
            double survival = population.survival(step);
            var past = recording ? new Hypothesis.Past(track, prediction, survival) : null;
            if (detections[k] >= 0) {
                GaussianState state = settings.kalman
                        .update(prediction.state(), scan.points[detections[k]])
                        .state();
                track = new Hypothesis(0, scan.time(), state, sure, 1, past);
            } else {
                double prior = track.existence() * survival;
                double unseen = prior * settings.unseen();
                track = new Hypothesis(0, scan.time(), prediction.state(), unseen / (1 - prior + unseen), 0, past);
            }
        }
        return track;
    }

    /** Whether two estimates differ by less than three SDs in every component. */
    private static boolean agree(GaussianState a, GaussianState b) {
        return IntStream.range(0, a.dimension())
                .allMatch(i -> Math.abs(a.mean(i) - b.mean(i)) <= 3 * Math.hypot(a.sd(i), b.sd(i)));
    }
}
