package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import java.io.Serializable;

/**
 * How a state moves: x′ = f(x, Δt) + w, where w is Gaussian. Implementations are immutable and do not
 * change or keep their arguments. Implement {@link LinearMotion} where f is linear, or give f to {@link
 * NonlinearMotion} as a function.
 */
public interface MotionModel extends Serializable {
    /** Returns the number of components of the state. */
    int stateDimension();

    /** Returns f: the state after a time step without noise. */
    double[] move(double[] state, double timeStep);

    /** Returns the derivative of f with respect to the state. */
    Matrix jacobian(double[] state, double timeStep);

    /** Returns Q, the covariance of the noise that a time step adds. It may be singular. */
    Matrix noise(double timeStep);
}
