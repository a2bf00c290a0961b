package dev.discern.kalman;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Dense;
import dev.discern.linalg.internal.MatrixAccess;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic of a prediction. It remembers the matrices of the last time step, so linear motion at a repeated step
 * allocates nothing but its result. Thread-safe.
 */
final class TimeUpdate implements Serializable {
    static final double[] NO_CONTROL = {};
    private static final long serialVersionUID = 1L;
    private static final double[] ABSENT = {};

    private final KalmanSettings settings;
    private final MotionModel motion;
    private final int n;
    private final double[] zeros;

    // Threads may race for it: a step has final fields alone, and any of them would compute the same.
    private transient @Nullable Step last;

    TimeUpdate(KalmanSettings settings) {
        this.settings = settings;
        motion = settings.motion;
        n = motion.stateDimension();
        zeros = new double[n * n];
    }

    Prediction predict(GaussianState state, double timeStep, double[] control) {
        if (settings.factorised) {
            return predictRoot(state, step(timeStep), control);
        }
        double[] mean = new double[n];
        double[] covariance = new double[n * n];
        double[] transition =
                predict(state.mean, state.covariance, timeStep, control, mean, covariance, new double[n * n]);
        return new Prediction(new GaussianState(mean, covariance, null, settings.turns), transition, state.covariance);
    }

    /** The form that is not factorised, on the caller's arrays. Returns F. */
    double[] predict(
            double[] mean,
            double[] covariance,
            double timeStep,
            double[] control,
            double[] nextMean,
            double[] nextCovariance,
            double[] scratch) {
        Step step = step(timeStep);
        double[] transition = linearise(mean, step, nextMean);
        drive(nextMean, step, control);
        Dense.addProduct(zeros, 1, transition, covariance, n, n, n, scratch);
        Dense.addSymmetricProduct(step.noise, 1, scratch, transition, n, n, nextCovariance);
        if (Covariances.cancelled(covariance, nextCovariance, n)) {
            Covariances.addTransformed(step.noise, MatrixAccess.wrap(n, n, transition), covariance, nextCovariance);
        }
        return transition;
    }

    private Prediction predictRoot(GaussianState state, Step step, double[] control) {
        double[] root = state.root();
        GaussianImage image;
        if (settings.sigmaPoints == null || motion instanceof LinearMotion) {
            double[] mean = new double[n];
            image = GaussianImage.ofTangent(mean, linearise(state.mean, step, mean), root, n);
        } else {
            image = settings.sigmaPoints.transform(x -> move(x, step), state.mean, root, settings.turns, true);
        }
        drive(image.mean, step, control);
        double[] nextRoot = new RootArray(n, 2 * n + image.rest.length / n)
                .put(0, 0, image.linear, n)
                .put(0, n, step.noiseRoot, n)
                .put(0, 2 * n, image.rest, n)
                .triangularise()
                .block(0, 0, n, n);
        var next = new GaussianState(image.mean, Covariances.square(nextRoot, n), nextRoot, settings.turns);
        return new Prediction(next, image.linear, root);
    }

    private double[] linearise(double[] mean, Step step, double[] nextMean) {
        if (step.transition != ABSENT) {
            Dense.timesVector(step.transition, n, n, mean, nextMean);
            return step.transition;
        }
        System.arraycopy(move(mean.clone(), step), 0, nextMean, 0, n);
        Matrix jacobian = motion instanceof NonlinearMotion given
                ? given.jacobian(mean.clone(), step.length, settings.turns)
                : motion.jacobian(mean.clone(), step.length);
        return MatrixAccess.data(Checks.shape("the motion's Jacobian", jacobian, n, n));
    }

    private double[] move(double[] state, Step step) {
        return Checks.vector("the moved state", motion.move(state, step.length), n);
    }

    /** Adds B · u and the mean of the noise, and wraps. */
    private void drive(double[] mean, Step step, double[] control) {
        if (Checks.present("control", control).length > 0) {
            if (settings.control == null) {
                throw Checks.bad("control", Text.vector(control), "empty unless withControl gives its matrix");
            }
            int inputs = Checks.vector("control", control, step.control.length / n).length;
            Dense.addProduct(mean, 1, step.control, control, n, 1, inputs, mean);
        }
        for (int i = 0; i < settings.processNoiseMean.length; i++) {
            mean[i] += settings.processNoiseMean[i];
        }
        Turns.wrap(mean, settings.turns);
    }

    private Step step(double timeStep) {
        Step step = last;
        if (step == null || step.length != timeStep) {
            step = new Step(settings, Checks.nonNegative("timeStep", timeStep));
            last = step;
        }
        return step;
    }

    /** The matrices of one time step; those that do not apply are absent. */
    private static final class Step {
        final double length;
        final double[] transition;
        final double[] noise;
        final double[] noiseRoot;
        final double[] control;

        Step(KalmanSettings settings, double length) {
            MotionModel motion = settings.motion;
            int n = motion.stateDimension();
            this.length = length;
            transition = motion instanceof LinearMotion linear
                    ? MatrixAccess.data(Checks.shape("the motion's transition", linear.transition(length), n, n))
                    : ABSENT;
            boolean trusted = motion instanceof ConstantVelocity
                    || motion instanceof FixedMotion
                    || motion instanceof ConstantAcceleration
                    || motion instanceof CoordinatedTurn;
            Matrix q =
                    trusted ? motion.noise(length) : Checks.covariance("the motion's noise", motion.noise(length), n);
            noise = MatrixAccess.data(q);
            noiseRoot = settings.factorised ? MatrixAccess.data(q.squareRoot()) : ABSENT;
            if (settings.control == null) {
                control = ABSENT;
            } else {
                Matrix b = Checks.present("the control matrix", settings.control.at(length));
                control = MatrixAccess.data(Checks.shape("the control matrix", b, n, b.columns()));
            }
        }
    }
}
