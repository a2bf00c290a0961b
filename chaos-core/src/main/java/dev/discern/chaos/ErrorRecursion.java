package dev.discern.chaos;

import dev.discern.kalman.GaussianState;
import dev.discern.kalman.KalmanUpdate;
import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import java.util.ArrayList;
import java.util.List;

/**
 * The eight steps of DeVore and Bateman's section 4.2. The filter itself does steps 2, 3, 5 and 7, which need no data.
 * The rest are linear maps of s = (true state X, error e), where a tilde marks what the filter assumes:
 *
 * <pre>
 * step 6:        X′ = A X + W,   e′ = (A − Ã) X + Ã e + W − μ̃(W)
 * steps 1, 4, 8: X′ = X,         e′ = −G (C − C̃) X + (I − G C̃) e − G (V − μ̃(V))
 * </pre>
 *
 * <p>Carrying e in place of the estimate avoids the difference of two large states. Given the inputs, s has a mean and
 * a covariance from white noise, and both are kept as expansions.
 */
final class ErrorRecursion {
    private static final double MAX_WORK = 1e8;

    private final TrackingErrorSettings settings;
    private final ChaosBasis basis;
    private final int n;
    private final RandomMatrix zeros;
    private final RandomMatrix assumedTransition;
    private final RandomMatrix assumedObservation;
    private final List<ErrorStep> steps = new ArrayList<>();
    private RandomMatrix mean;
    private RandomMatrix covariance;

    ErrorRecursion(TrackingErrorSettings settings) {
        this.settings = settings;
        basis = settings.basis;
        n = settings.states();
        zeros = constant(Matrix.zeros(n, n));
        assumedTransition = constant(settings.assumedTransition);
        assumedObservation = constant(settings.assumedObservation);
        mean = constant(Matrix.zeros(2 * n, 1));
        covariance = constant(Matrix.zeros(2 * n, 2 * n));
    }

    static void checkRoom(int stages, int states, int terms) {
        double each = Math.pow(states + 2.0, 2) * (terms + 100);
        if (Checks.atLeast("stages", stages, 1) * each > MAX_WORK) {
            throw Checks.bad(
                    "stages",
                    stages,
                    "at most " + (long) (MAX_WORK / each) + " with " + states + " states and " + terms + " terms");
        }
    }

    List<StageError> run(int stages) {
        List<StageError> errors = new ArrayList<>(stages);
        // The gains do not depend on the filter's mean. Put back to zero at each stage, it cannot overflow.
        GaussianState belief = settings.prior.withMean(new double[n]);
        double[] measurement = new double[settings.measured()];
        for (int stage = 0; stage < stages; stage++) {
            if (stage == 0) {
                start();
            } else {
                belief = settings.kalman.predict(belief, settings.timeStep).state();
                predict(stage);
            }
            KalmanUpdate update = settings.kalman.update(belief, measurement);
            belief = update.state().withMean(new double[n]);
            update(stage, update.gain());
            errors.add(new StageError(
                    stage, mean, covariance.block(n, n, n, n), belief.covariance(), update.gain(), steps));
        }
        return errors;
    }

    private void start() {
        RandomMatrix state = settings.initialState.column();
        RandomMatrix error =
                state.minus(RandomVector.constant(basis, settings.prior.mean()).column());
        RandomMatrix gain = settings.initialNoise.gain().at(0);
        apply(
                new ErrorStep(
                        zeros.beside(zeros).above(zeros.beside(zeros)),
                        gain.above(gain),
                        TrackingError.Noise.INITIAL,
                        settings.initialNoise.shape()),
                state.above(error));
    }

    private void predict(int stage) {
        RandomMatrix a = matrix("the transition", settings.transition, stage, n, n);
        RandomMatrix input = vector("the process input", settings.processInput, stage, n);
        RandomMatrix gain = matrix("the process noise's gain", settings.processNoise.gain(), stage, n, -1);
        RandomMatrix map = a.beside(zeros).above(a.minus(assumedTransition).beside(assumedTransition));
        apply(
                new ErrorStep(map, gain.above(gain), TrackingError.Noise.PROCESS, settings.processNoise.shape()),
                input.above(input.minus(settings.assumedProcessMean.column())));
    }

    private void update(int stage, Matrix filterGain) {
        int m = settings.measured();
        RandomMatrix c = matrix("the observation", settings.observation, stage, m, n);
        RandomMatrix bias = vector("the measurement bias", settings.measurementBias, stage, m);
        RandomMatrix gain = matrix("the measurement noise's gain", settings.measurementNoise.gain(), stage, m, -1);
        // The innovation is (C − C̃) X + C̃ e + V − μ̃(V) + v. It leaves X alone, and takes G times itself from e.
        RandomMatrix correction = constant(Matrix.generate(2 * n, m, (i, j) -> i < n ? 0 : -filterGain.get(i - n, j)));
        RandomMatrix map = constant(Matrix.identity(2 * n))
                .plus(correction.times(c.minus(assumedObservation).beside(assumedObservation)));
        apply(
                new ErrorStep(
                        map,
                        correction.times(gain),
                        TrackingError.Noise.MEASUREMENT,
                        settings.measurementNoise.shape()),
                correction.times(bias.minus(settings.assumedMeasurementMean.column())));
    }

    private void apply(ErrorStep step, RandomMatrix offset) {
        steps.add(step);
        mean = step.map().times(mean).plus(offset);
        covariance = step.map()
                .times(covariance)
                .beside(step.gain())
                .symmetricProduct(step.map().beside(step.gain()).transpose());
    }

    /** A part of the truth at a stage; with columns below 0, of any width. */
    private RandomMatrix matrix(
            String name, TrackingError.Staged<RandomMatrix> part, int stage, int rows, int columns) {
        String where = name + " at stage " + stage;
        RandomMatrix matrix = Checks.present(where, part.at(stage));
        return matrix.checked(where, basis, rows, columns < 0 ? matrix.columns() : columns);
    }

    private RandomMatrix vector(String name, TrackingError.Staged<RandomVector> part, int stage, int size) {
        String where = name + " at stage " + stage;
        return Checks.present(where, part.at(stage)).column().checked(where, basis, size, 1);
    }

    private RandomMatrix constant(Matrix matrix) {
        return RandomMatrix.constant(basis, matrix);
    }
}
