package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import java.io.Serializable;

/**
 * What is measured of a state: z = h(x) + v, where v is Gaussian. Implementations are immutable and do
 * not change or keep their arguments. Use {@link LinearSensor} where h is linear, and {@link NonlinearSensor} to give h
 * as a function.
 */
public interface Sensor extends Serializable {
    /** Returns the number of components of the state. */
    int stateDimension();

    /** Returns h: the measurement of a state without noise. */
    double[] measure(double[] state);

    /** Returns the derivative of h with respect to the state. */
    Matrix jacobian(double[] state);

    /** Returns R, the covariance of the noise. It may be singular. */
    Matrix noise();

    /** Returns the mean of the noise, which is a known bias; by default 0. */
    default double[] noiseMean() {
        return new double[measurementDimension()];
    }

    /**
     * Returns the full turn (360 or 2π) of a component of the measurement that is an angle, and 0, the default, for any
     * other. A {@link LinearSensor} takes its angles from {@link Kalman#withAngle} instead.
     */
    default double fullTurn(int component) {
        return 0;
    }

    /** Returns the number of components of a measurement. */
    default int measurementDimension() {
        return noise().rows();
    }
}
