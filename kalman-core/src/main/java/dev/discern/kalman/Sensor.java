package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import java.io.Serializable;

/**
 * What is measured of a state: z = h(x) + v, where v is Gaussian with mean zero. Implementations are immutable and do
 * not change or keep their arguments. Use {@link LinearSensor} where h is linear.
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

    /** Returns the number of components of a measurement. */
    default int measurementDimension() {
        return noise().rows();
    }
}
