package dev.discern.tracking;

import dev.discern.kalman.GaussianState;
import dev.discern.kalman.Prediction;
import org.jspecify.annotations.Nullable;

/**
 * A possible target after one scan.
 *
 * @param id 0 until it is confirmed
 * @param detected the chance, if it exists, that this scan detected it
 * @param past how it came about, where the tracker keeps that and it is not new
 */
record Hypothesis(
        long id,
        double time,
        GaussianState state,
        double existence,
        double detected,
        @Nullable Past past) {

    /** The hypothesis one scan earlier, its prediction for this scan, and the chance that it survived until then. */
    record Past(Hypothesis earlier, Prediction prediction, double survival) {}

    Hypothesis withId(long value) {
        return new Hypothesis(value, time, state, existence, detected, past);
    }

    TrackEstimate estimate() {
        return new TrackEstimate(time, id, state, existence);
    }
}
