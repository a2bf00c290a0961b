package dev.discern.chaos;

import dev.discern.kalman.ConstantVelocity;
import dev.discern.kalman.GaussianState;
import dev.discern.kalman.Kalman;
import dev.discern.kalman.KalmanFilter;
import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Seeds;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;

/**
 * The vehicle of DeVore and Bateman 2010, section 5, under a constant-velocity Kalman filter. Immutable and
 * thread-safe.
 *
 * <p>The state is (position, velocity). With δ between measurements, stage i adds (δ²/2, δ) · a · g(iδ − τ), and the
 * sensor reports position + ρ · velocity + noise. The paper gives no numbers and no g. Here g(t) = exp(−t² / 2w²), and
 * the defaults, in metres and seconds, are this library's choice. The basis's inputs are standardised, so that a spread
 * of 0 turns a source off:
 *
 * <ol start="0">
 *   <li>timing: δ is uniform, 0.5 ± 0.01;
 *   <li>acceleration: a is normal, with mean 2 and SD 0.4;
 *   <li>lag: τ is normal, with mean 10 and SD 1; w is 3;
 *   <li>blur: ρ is uniform, 0.05 ± 0.05.
 * </ol>
 *
 * <p>The fifth source is the sensor's Gaussian noise, with SD 1. The vehicle starts at 0 with a speed of 10. The filter
 * starts there too, with SDs of 2; it assumes the mean δ, no blur, the true noise, and a process noise of 0.1.
 */
public final class VehicleExample implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double PRIOR_SD = 2;
    private static final int MAX_DEGREE = 20;

    private final Settings settings;

    private VehicleExample(Settings settings) {
        this.settings = settings;
    }

    private static final class Settings extends Options {
        private static final long serialVersionUID = 1L;

        double timeStep = 0.5;
        double timingSpread = 0.01;
        double acceleration = 2;
        double accelerationSd = 0.4;
        double lag = 10;
        double lagSd = 1;
        double width = 3;
        double blur = 0.05;
        double blurSpread = 0.05;
        double sigma = 1;
        boolean whiteNoise = true;
        double speed = 10;
        double processNoise = 0.1;
        int degree = 6;
    }

    /** Returns the example with the numbers above, at total degree 6. */
    public static VehicleExample withDefaults() {
        return new VehicleExample(new Settings());
    }

    /** Sets δ, which is uniform within the spread of the time step. The spread must be less than the step. */
    public VehicleExample withTiming(double timeStep, double spread) {
        if (Checks.positive("timeStep", timeStep) <= Checks.nonNegative("spread", spread)) {
            throw Checks.bad("spread", spread, "below the time step, " + timeStep);
        }
        return with(s -> {
            s.timeStep = timeStep;
            s.timingSpread = spread;
        });
    }

    /** Sets a, the peak of the acceleration, which is normal. */
    public VehicleExample withAcceleration(double mean, double sd) {
        return with(s -> {
            s.acceleration = Checks.finite("mean", mean);
            s.accelerationSd = Checks.nonNegative("sd", sd);
        });
    }

    /** Sets τ, the time of that peak, which is normal. An SD near the width or above it needs a higher degree. */
    public VehicleExample withLag(double mean, double sd) {
        return with(s -> {
            s.lag = Checks.finite("mean", mean);
            s.lagSd = Checks.nonNegative("sd", sd);
        });
    }

    /** Sets w, the width of the pulse of acceleration. */
    public VehicleExample withWidth(double width) {
        return with(s -> s.width = Checks.positive("width", width));
    }

    /** Sets ρ, which is uniform within the spread of the mean. */
    public VehicleExample withBlur(double mean, double spread) {
        return with(s -> {
            s.blur = Checks.finite("mean", mean);
            s.blurSpread = Checks.nonNegative("spread", spread);
        });
    }

    /** Sets the SD of the sensor's noise, both true and assumed. */
    public VehicleExample withSigma(double sigma) {
        return with(s -> s.sigma = Checks.positive("sigma", sigma));
    }

    /**
     * Sets whether the sensor's noise is new at every stage, as it is by default. Otherwise it is input 4 of the basis,
     * as the paper prints it, and so one draw for the whole run.
     */
    public VehicleExample withWhiteNoise(boolean white) {
        return with(s -> s.whiteNoise = white);
    }

    /** Sets the speed at stage 0, which the filter knows. */
    public VehicleExample withSpeed(double speed) {
        return with(s -> s.speed = Checks.finite("speed", speed));
    }

    /** Sets the spectral density of the acceleration that the filter assumes. */
    public VehicleExample withProcessNoise(double processNoise) {
        return with(s -> s.processNoise = Checks.nonNegative("processNoise", processNoise));
    }

    /** Sets the total degree of the basis, from 1 to 20. */
    public VehicleExample withDegree(int degree) {
        return with(s -> s.degree = Checks.between("degree", degree, 1, MAX_DEGREE));
    }

    /** Returns the filter that tracks the vehicle. */
    public Kalman kalman() {
        var motion = ConstantVelocity.of(1, settings.processNoise);
        return Kalman.of(motion, motion.positionSensor(settings.sigma));
    }

    /** Returns the filter's belief before the first measurement. */
    public GaussianState prior() {
        return GaussianState.of(
                new double[] {0, settings.speed}, Matrix.identity(2).times(PRIOR_SD * PRIOR_SD));
    }

    /** Computes the error's distribution at stages 0 to {@code stages − 1}. */
    public TrackingError.Result compute(int stages) {
        Settings s = settings;
        var uniform = Distribution.uniform(-1, 1);
        var normal = Distribution.normal(0, 1);
        Distribution[] inputs = {uniform, normal, normal, uniform, normal};
        var basis = ChaosBasis.totalDegree(s.degree, Arrays.copyOf(inputs, s.whiteNoise ? 4 : 5));
        ErrorRecursion.checkRoom(stages, 2, basis.size());
        // The push is linear in a, and ignores the sensor.
        int[] points = {
            s.timingSpread > 0 ? s.degree + 2 : 1, s.accelerationSd > 0 ? 2 : 1, s.lagSd > 0 ? s.degree + 2 : 1, 1, 1
        };
        RandomVector pushes = ChaosProjection.tensorPerInput(Arrays.copyOf(points, basis.dimension()))
                .computeVector(basis, z -> pushes(z, stages));
        var model = TrackingError.of(basis, kalman(), prior(), s.timeStep)
                .withInitialState(RandomVector.constant(basis, 0, s.speed), Matrix.zeros(2, 2))
                .withTransition(RandomMatrix.constant(basis, Matrix.identity(2))
                        .with(0, 1, basis.input(0).times(s.timingSpread).plus(s.timeStep)))
                .withProcessInput(i -> RandomVector.of(pushes.get(2 * i), pushes.get(2 * i + 1)))
                .withProcessNoise(Matrix.zeros(2, 2))
                .withObservation(RandomMatrix.of(
                        1,
                        2,
                        basis.constant(1),
                        basis.input(3).times(s.blurSpread).plus(s.blur)));
        if (!s.whiteNoise) {
            model = model.withMeasurementNoise(Matrix.zeros(1, 1))
                    .withMeasurementBias(i -> RandomVector.of(basis.input(4).times(s.sigma)));
        }
        return model.compute(stages);
    }

    /** Draws one vehicle, runs the real filter on it, and returns the errors as {@code [stage][component]}. */
    public double[][] simulate(int stages, long seed) {
        Settings s = settings;
        double[][] errors = new double[ChaosBasis.checkRoom(Checks.atLeast("stages", stages, 1), 2)][];
        Random random = Seeds.random(seed);
        double[] z = {2 * random.nextDouble() - 1, random.nextGaussian(), random.nextGaussian()};
        double[] pushes = pushes(z, stages);
        double blur = s.blur + s.blurSpread * (2 * random.nextDouble() - 1);
        double offset = random.nextGaussian();
        double position = 0;
        double velocity = s.speed;
        KalmanFilter filter = kalman().start(prior());
        for (int i = 0; i < stages; i++) {
            if (i > 0) {
                position += (s.timeStep + s.timingSpread * z[0]) * velocity + pushes[2 * i];
                velocity += pushes[2 * i + 1];
                filter.predict(s.timeStep);
            }
            filter.update(position + blur * velocity + s.sigma * (s.whiteNoise ? random.nextGaussian() : offset));
            GaussianState estimate = filter.state();
            errors[i] = new double[] {position - estimate.mean(0), velocity - estimate.mean(1)};
        }
        return errors;
    }

    /** W[i] of all stages, one after another, at values of the first three inputs. */
    private double[] pushes(double[] z, int stages) {
        double step = settings.timeStep + settings.timingSpread * z[0];
        double peak = settings.acceleration + settings.accelerationSd * z[1];
        double lag = settings.lag + settings.lagSd * z[2];
        double[] pushes = new double[2 * stages];
        for (int i = 1; i < stages; i++) {
            double t = (i * step - lag) / settings.width;
            pushes[2 * i + 1] = peak * Math.exp(-t * t / 2) * step;
            pushes[2 * i] = pushes[2 * i + 1] * step / 2;
        }
        return pushes;
    }

    private VehicleExample with(Consumer<Settings> change) {
        return new VehicleExample(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return Text.describe(
                "VehicleExample",
                "timeStep",
                settings.timeStep,
                "acceleration",
                settings.acceleration,
                "sigma",
                settings.sigma,
                "degree",
                settings.degree);
    }
}
