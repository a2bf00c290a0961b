package dev.discern.tracking;

import dev.discern.kalman.GaussianState;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;

/**
 * One confirmed track at one time.
 *
 * @param time the time of the scan
 * @param id counts from 1, in the order in which tracks are confirmed or added
 * @param state the target's state, given that it exists
 * @param existence the probability that the target exists at this time
 */
public record TrackEstimate(double time, long id, GaussianState state, double existence) implements Serializable {
    /** Returns the point whose position is the first {@code axes} components of the state. */
    public TrackPoint point(int axes) {
        return TrackPoint.of(time, id, Arrays.copyOf(state.mean(), Checks.between("axes", axes, 1, state.dimension())));
    }

    @Override
    public String toString() {
        return Text.describe("TrackEstimate", "time", time, "id", id, "mean", state.mean(), "existence", existence);
    }
}
