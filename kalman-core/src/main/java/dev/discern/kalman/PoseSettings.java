package dev.discern.kalman;

import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The options of a {@link PoseKalman}. NaN is a level that is not set. No array is written once it is here. */
final class PoseSettings extends Options {
    static final int AXES = 6;
    static final int POSITIONS = 3;
    private static final long serialVersionUID = 1L;

    double[] sd = {Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN};
    double bound = Double.NaN;

    /** For pitch, yaw and roll. If they are set, they replace the angular bound. */
    double[] leverArms = {};

    double angularBound = Double.NaN;
    PoseKalman.Start start = PoseKalman.Start.TWO_POINT;
    boolean gaps;

    static double turn(int axis) {
        return axis < POSITIONS ? 0 : 2 * Math.PI;
    }

    double[] bounds() {
        double[] bounds = new double[AXES];
        Arrays.setAll(
                bounds,
                i -> i < POSITIONS ? bound : leverArms.length == 0 ? angularBound : bound / leverArms[i - POSITIONS]);
        return bounds;
    }

    /** The variance of each acceleration, which is uniform between its bounds. */
    double[] intensities() {
        return Arrays.stream(bounds()).map(m -> m * m / 3).toArray();
    }

    double[] noises() {
        return Arrays.stream(sd).map(s -> s * s).toArray();
    }

    void setSd(int first, double value) {
        sd = sd.clone();
        Arrays.fill(sd, first, first + POSITIONS, value);
    }

    PoseSettings complete() {
        if (DoubleStream.concat(Arrays.stream(sd), Arrays.stream(bounds())).anyMatch(Double::isNaN)) {
            throw new IllegalArgumentException("the noise SDs are " + Text.vector(sd) + " and the acceleration bounds "
                    + Text.vector(bounds()) + ", but all must be set or fitted first");
        }
        return this;
    }
}
