package dev.discern.tracking;

import dev.discern.kalman.GaussianState;
import java.io.Serializable;

/** What one detection tells about a target that has not been seen before. */
@FunctionalInterface
public interface Birth extends Serializable {
    /** Returns the target's state given this detection alone. */
    GaussianState state(double[] detection);
}
