package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.MatrixAccess;

/**
 * The arithmetic of a prediction, on scratch that is reused: linear motion at a repeated time step allocates nothing.
 */
final class TimeUpdate {
    private final MotionModel motion;
    private final int n;
    private final double[] zeros;
    private double cachedStep = Double.NaN;
    private double[] transition;
    private double[] noise;

    /** F · P of the last prediction. */
    final double[] moved;

    TimeUpdate(MotionModel motion) {
        this.motion = motion;
        n = motion.stateDimension();
        zeros = new double[n * n];
        moved = new double[n * n];
        transition = zeros;
        noise = zeros;
    }

    void predict(double[] mean, double[] covariance, double timeStep, double[] nextMean, double[] nextCovariance) {
        Checks.nonNegative("timeStep", timeStep);
        if (motion instanceof LinearMotion linear) {
            if (timeStep != cachedStep) {
                load(linear.transition(timeStep), timeStep);
            }
            Dense.timesVector(transition, n, n, mean, nextMean);
        } else {
            load(motion.jacobian(mean.clone(), timeStep), timeStep);
            System.arraycopy(
                    Checks.vector("the moved state", motion.move(mean.clone(), timeStep), n), 0, nextMean, 0, n);
        }
        Dense.addProduct(zeros, 1, transition, covariance, n, n, n, moved);
        Dense.addSymmetricProduct(noise, 1, moved, transition, n, n, nextCovariance);
        if (Covariances.cancelled(covariance, nextCovariance, n)) {
            Covariances.addTransformed(noise, MatrixAccess.wrap(n, n, transition), covariance, nextCovariance);
        }
    }

    private void load(Matrix jacobian, double timeStep) {
        Matrix q = motion.noise(timeStep);
        if (!(motion instanceof ConstantVelocity || motion instanceof FixedMotion)) {
            Checks.shape("the motion's transition", jacobian, n, n);
            q = Checks.covariance("the motion's noise", q, n);
        }
        transition = MatrixAccess.data(jacobian);
        noise = MatrixAccess.data(q);
        cachedStep = timeStep;
    }
}
