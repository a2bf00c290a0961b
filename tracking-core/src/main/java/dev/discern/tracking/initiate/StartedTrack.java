package dev.discern.tracking.initiate;

import dev.discern.kalman.GaussianState;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;

/** A target that a {@link TrackInitiator} found, with the detections that it rests on. Immutable. */
public final class StartedTrack implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double time;
    private final GaussianState state;
    private final int[] detections;
    private final double score;

    private StartedTrack(double time, GaussianState state, int[] detections, double score) {
        this.time = time;
        this.state = state;
        this.detections = detections;
        this.score = score;
    }

    /** Returns the track with these components, for an initiator of your own. */
    public static StartedTrack of(double time, GaussianState state, int[] detections, double score) {
        for (int detection : Checks.present("detections", detections)) {
            Checks.atLeast("a detection's index", detection, -1);
        }
        return new StartedTrack(
                Checks.finite("time", time),
                Checks.present("state", state),
                detections.clone(),
                Checks.finite("score", score));
    }

    /** Returns the time of the last scan. */
    public double time() {
        return time;
    }

    /** Returns the state at that time: all positions, then all velocities. */
    public GaussianState state() {
        return state;
    }

    /** Returns, for each scan, the index of this target's detection in it, or −1 for none. */
    public int[] detections() {
        return detections.clone();
    }

    /** Returns the number of scans that detected it. */
    public int hits() {
        return (int) Arrays.stream(detections).filter(index -> index >= 0).count();
    }

    /** Returns how well it is supported, in the measure that its initiator states. */
    public double score() {
        return score;
    }

    @Override
    public String toString() {
        return Text.describe("StartedTrack", "time", time, "mean", state.mean(), "hits", hits(), "score", score);
    }
}
