package dev.discern.tracking.neural;

import java.io.Serializable;

/** The measure D of how badly three detections fit one target. Implementations are immutable and thread-safe. */
@FunctionalInterface
public interface TripleCost extends Serializable {
    /**
     * Returns D, finite and at least 0. The arrays are for reading only, and must not be kept.
     *
     * @param times the three detections' times, in rising order
     */
    double compute(double[] times, double[] first, double[] second, double[] third);

    /**
     * Returns twice the distance of the second detection from where steady motion between the other two puts it. At
     * equal time steps this is the norm of the second difference, Eq. 7 of Barnard and Casasent.
     */
    static TripleCost straightLine() {
        return (times, first, second, third) -> {
            double share = (times[1] - times[0]) / (times[2] - times[0]);
            double sum = 0;
            for (int axis = 0; axis < first.length; axis++) {
                double gap = (first[axis] - second[axis]) + share * (third[axis] - first[axis]);
                sum += gap * gap;
            }
            return 2 * Math.sqrt(sum);
        };
    }
}
