package dev.discern.tracking;

import dev.discern.kalman.GaussianState;
import dev.discern.kalman.PredictedMeasurement;
import dev.discern.kalman.Prediction;
import dev.discern.linalg.internal.Checks;
import dev.discern.tracking.associate.Association;
import dev.discern.tracking.associate.ValidationMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One scan's effect on the hypotheses: predict, gate, associate, update and start. It changes none of its inputs. */
final class ScanUpdate {
    private static final double LIKELY = 0.5;

    final Association association;

    private final TrackingSettings settings;
    private final List<Hypothesis> before;
    private final double time;
    private final double[][] detections;
    private final List<Prediction> predictions;
    private final List<PredictedMeasurement> expected;
    private final double[] survival;
    private final ValidationMatrix weights;

    /** The chance that a detection which no track explains is a new target's. */
    private final double genuine;

    ScanUpdate(Population population, List<Hypothesis> before, double[][] detections) {
        settings = population.settings();
        this.before = before;
        time = population.time();
        this.detections = detections;
        predictions = new ArrayList<>(before.size());
        expected = new ArrayList<>(before.size());
        survival = new double[before.size()];
        double[] detectable = new double[before.size()];
        for (int i = 0; i < survival.length; i++) {
            Hypothesis track = before.get(i);
            double step = time - track.time();
            predictions.add(settings.kalman.predict(track.state(), step));
            expected.add(settings.kalman.predictMeasurement(predictions.get(i).state()));
            survival[i] = population.survival(step);
            detectable[i] = track.existence() * survival[i] * settings.detectionProbability;
        }
        double unexplained = settings.clutterDensity + population.newDensity();
        genuine = population.newDensity() / unexplained;
        weights = settings.gate.validate(expected, detectable, detections, unexplained);
        association = settings.associator.associate(weights);
        Checks.length("the association's tracks", association.tracks(), weights.tracks());
    }

    /** The earlier hypotheses in their order, then the new ones. */
    List<Hypothesis> hypotheses(boolean recording) {
        List<Hypothesis> after = new ArrayList<>(before.size() + detections.length / 4);
        var owners = new Owners(weights, association);
        for (int i = 0; i < before.size(); i++) {
            after.add(updated(i, owners, recording));
        }

        for (int j = 0; settings.givenInitiator == null && j < detections.length; j++) {
            double existence = genuine * unexplained(j);
            if (existence >= settings.endBelow) {
                after.add(new Hypothesis(0, time, settings.newState(detections[j]), existence, 1, null));
            }
        }
        return after;
    }

    /** The detections that more likely than not come from none of the tracks. */
    Scan leftOver() {
        return Backlog.select(time, detections, j -> unexplained(j) > LIKELY);
    }

    /** Whether one detection more likely than not comes from an earlier hypothesis. */
    boolean holdsDetection(int track) {
        return Arrays.stream(weights.gated(track)).anyMatch(j -> association.probability(track, j) >= LIKELY);
    }

    private double unexplained(int detection) {
        return before.isEmpty() ? 1 : association.unassigned(detection);
    }

    private Hypothesis updated(int i, Owners owners, boolean recording) {
        Hypothesis track = before.get(i);
        double prior = track.existence() * survival[i];
        double unseen = settings.unseen();
        int[] gated = weights.gated(i);
        double[] shares = owners.shares(i, gated);
        double detected = 0;
        for (double share : shares) {
            detected += share;
        }
        double existence = detected + association.missed(i) * prior * unseen / (1 - prior + prior * unseen);
        GaussianState state = predictions.get(i).state();
        if (detected > 0) {
            double[][] candidates = new double[gated.length][];
            for (int k = 0; k < gated.length; k++) {
                candidates[k] = detections[gated[k]];
                shares[k] /= existence;
            }
            state = expected.get(i).update(candidates, shares);
        }
        var past = recording ? new Hypothesis.Past(track, predictions.get(i), survival[i]) : null;
        return new Hypothesis(
                track.id(), time, state, Math.min(1, existence), detected > 0 ? detected / existence : 0, past);
    }
}
