package dev.discern.tracking.associate;

import java.io.Serializable;

/** Decides which detection belongs to which track. Implementations are immutable and thread-safe. */
@FunctionalInterface
public interface Associator extends Serializable {
    /**
     * Associates the tracks and detections of one scan.
     *
     * @throws dev.discern.linalg.NumericalException if every joint event has weight 0
     */
    Association associate(ValidationMatrix weights);

    /** Associates from a row per track: its weight for being missed, then its weight for each detection. */
    default Association associate(double[][] weights) {
        return associate(ValidationMatrix.of(weights));
    }
}
