package dev.discern.kalman;

import static dev.discern.kalman.PoseSettings.AXES;
import static dev.discern.kalman.PoseSettings.POSITIONS;

import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Options;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The configuration of the pose filter of Richardson, "ILIAD testing; and a Kalman filter for 3-D pose estimation",
 * 1995. Immutable and thread-safe.
 *
 * <p>A pose is (x, y, z, pitch, yaw, roll), with angles in radians. The 12 states are these, each followed by its rate.
 * Over a step T, a value moves by T times its rate, and a rate by T times an acceleration that is uniform within ±M, so
 * Q has T² M² / 3 for each rate and nothing else. No matrix links two axes, so this runs as six filters of two states.
 * Time steps may be uneven, and angles wrap into [−π, π).
 *
 * <p>The three angles are filtered apart. Near gimbal lock, where the middle rotation of your convention nears ±90°,
 * the other two swing fast and their errors grow as 1 / cos of it, so the estimate is poor. Filter deviations from a
 * nominal orientation there, as the report does.
 */
public final class PoseKalman implements Serializable {
    private static final long serialVersionUID = 1L;

    private final PoseSettings settings;

    /** The report's two ways to begin. */
    public enum Start {
        /** Rates come from the first two poses, with their exact covariance. They are NaN at the first. */
        TWO_POINT,
        /** The first pose, at rest, with the identity as its covariance. How good that is depends on the units. */
        UNIT_COVARIANCE
    }

    private PoseKalman(PoseSettings settings) {
        this.settings = settings;
    }

    /** Returns the filter without noise levels. Those that are not set are fitted to each recording. */
    public static PoseKalman withDefaults() {
        return new PoseKalman(new PoseSettings());
    }

    /**
     * Returns the filter with all its noise levels.
     *
     * @param positionSd the SD of the error of x, y and z
     * @param angleSd the SD of the error of each angle, in radians
     * @param accelerationBound M, in length / time²
     * @param leverArm the length that turns M into a bound on each angle's acceleration
     */
    public static PoseKalman of(double positionSd, double angleSd, double accelerationBound, double leverArm) {
        Checks.positive("leverArm", leverArm);
        return withDefaults()
                .withPositionSd(positionSd)
                .withAngleSd(angleSd)
                .withAccelerationBound(accelerationBound)
                .withLeverArms(leverArm, leverArm, leverArm);
    }

    /** Sets the SD of the error of x, y and z. */
    public PoseKalman withPositionSd(double positionSd) {
        return with(next -> next.setSd(0, Checks.nonNegative("positionSd", positionSd)));
    }

    /** Sets the SD of the error of each angle, in radians. */
    public PoseKalman withAngleSd(double angleSd) {
        return with(next -> next.setSd(POSITIONS, Checks.nonNegative("angleSd", angleSd)));
    }

    /** Sets the SDs of the errors of the six values one by one. */
    public PoseKalman withNoiseSd(double... sd) {
        return with(next -> next.sd = PoseFilter.checkedSd(sd).clone());
    }

    /** Sets M, the bound on the acceleration along each axis. */
    public PoseKalman withAccelerationBound(double accelerationBound) {
        return with(next -> next.bound = Checks.nonNegative("accelerationBound", accelerationBound));
    }

    /** Bounds each angle's acceleration by M over a length: Y, X and R of the report's Eq. 12, in that order. */
    public PoseKalman withLeverArms(double pitch, double yaw, double roll) {
        return with(next -> next.leverArms = new double[] {
            Checks.positive("pitch", pitch), Checks.positive("yaw", yaw), Checks.positive("roll", roll)
        });
    }

    /** Bounds each angle's acceleration directly, in radians / time², in place of lever arms. */
    public PoseKalman withAngularAccelerationBound(double bound) {
        return with(next -> {
            next.angularBound = Checks.nonNegative("bound", bound);
            next.leverArms = new double[0];
        });
    }

    /** Sets how the filter begins; the default is {@link Start#TWO_POINT}. */
    public PoseKalman withStart(Start start) {
        return with(next -> next.start = Checks.present("start", start));
    }

    /** Sets whether NaN in a pose marks a missing value; by default it is refused. */
    public PoseKalman withGaps(boolean allowed) {
        return with(next -> next.gaps = allowed);
    }

    /** Returns the SDs of the six errors, with NaN for any that is not set. */
    public double[] noiseSd() {
        return settings.sd.clone();
    }

    /** Returns the bounds on the six accelerations, with NaN for any that is not set. */
    public double[] accelerationBounds() {
        return settings.bounds();
    }

    /**
     * Returns this filter with the levels that are not set fitted to a recording by maximum likelihood: one SD and one
     * bound for the positions, and then one of each for the angles. A value that never changes is left out, unless all
     * three are so. Fitting takes at least four poses, and the time of about 50 passes.
     */
    public PoseKalman fit(double[] times, double[][] poses) {
        Samples.rows("poses", poses, AXES, settings.gaps);
        Samples.times(times, poses.length);
        return fit(0, times, poses).fit(POSITIONS, times, poses);
    }

    private PoseKalman fit(int first, double[] times, double[][] poses) {
        double[] noises = settings.noises();
        double[] intensities = settings.intensities();
        boolean fitNoise = Double.isNaN(noises[first]);
        boolean fitBound = Double.isNaN(intensities[first]);
        if (!fitNoise && !fitBound) {
            return this;
        }
        double[][] series = new double[POSITIONS][];
        Arrays.setAll(
                series,
                i -> Arrays.stream(poses).mapToDouble(pose -> pose[first + i]).toArray());
        Checks.atLeast(
                "the number of poses to fit noise levels to",
                Arrays.stream(series).mapToInt(Samples::present).max().orElse(0),
                AxisFit.fewestValues(AxisModel.POSE));
        int[] changing = IntStream.range(0, POSITIONS)
                .filter(i -> Samples.changes(series[i]))
                .toArray();
        int[] used = changing.length > 0 ? changing : new int[] {0, 1, 2};
        AxisFit.Levels levels = new AxisFit(
                        AxisModel.POSE,
                        times,
                        Arrays.stream(used).mapToObj(i -> series[i]).toArray(double[][]::new),
                        PoseSettings.turn(first),
                        Arrays.stream(used).mapToDouble(i -> noises[first + i]).toArray(),
                        Arrays.stream(used)
                                .mapToDouble(i -> intensities[first + i])
                                .toArray())
                .best();
        PoseKalman fitted = fitNoise ? with(next -> next.setSd(first, Math.sqrt(levels.noise()))) : this;
        double bound = Math.sqrt(3 * levels.intensity());
        if (!fitBound) {
            return fitted;
        }
        return first == 0 ? fitted.withAccelerationBound(bound) : fitted.withAngularAccelerationBound(bound);
    }

    /** Starts a streaming filter. All noise levels must be set or fitted. */
    public PoseFilter start() {
        return new PoseFilter(settings.complete());
    }

    /**
     * Returns each pose given those up to its time, after a {@link #fit} of any level that is not set. Times must not
     * decrease.
     */
    public List<PoseEstimate> filter(double[] times, double[][] poses) {
        PoseFilter filter = fit(times, poses).start();
        var estimates = new PoseEstimate[times.length];
        for (int k = 0; k < times.length; k++) {
            filter.update(times[k], poses[k]);
            estimates[k] = filter.estimate();
        }
        return List.of(estimates);
    }

    /** Returns each pose given the whole recording, and is otherwise as {@link #filter}. */
    public List<PoseEstimate> smooth(double[] times, double[][] poses) {
        PoseKalman fitted = fit(times, poses);
        PoseFilter filter = fitted.start();
        double[] intensities = fitted.settings.intensities();
        var axes = new AxisEstimate[times.length][AXES];
        var states = new AxisState[times.length];
        for (int i = 0; i < AXES; i++) {
            AxisState state = AxisModel.POSE.unknown();
            double noise = fitted.settings.noises()[i];
            for (int k = 0; k < times.length; k++) {
                state = filter.step(i, state, k == 0 ? 0 : times[k] - times[k - 1], poses[k][i], noise);
                states[k] = state;
            }
            AxisEstimate[] smoothed =
                    AxisEstimate.smooth(states, times, AxisModel.POSE, intensities[i], PoseSettings.turn(i));
            for (int k = 0; k < times.length; k++) {
                axes[k][i] = smoothed[k];
            }
        }
        return IntStream.range(0, times.length)
                .mapToObj(k -> new PoseEstimate(times[k], axes[k]))
                .toList();
    }

    /**
     * Returns the same model as a dense filter of 12 states, with the report's Φ, Q, H and R. All noise levels must be
     * set.
     */
    public Kalman dense() {
        double[] intensities = settings.complete().intensities();
        int n = 2 * AXES;
        Kalman kalman = Kalman.of(
                LinearMotion.of(
                        n,
                        t -> Matrix.generate(n, n, (i, j) -> i == j ? 1 : i % 2 == 0 && j == i + 1 ? t : 0),
                        t -> Matrix.generate(n, n, (i, j) -> i == j && i % 2 == 1 ? t * t * intensities[i / 2] : 0)),
                LinearSensor.of(
                        Matrix.generate(AXES, n, (i, j) -> j == 2 * i ? 1 : 0), Matrix.diagonal(settings.noises())));
        for (int i = POSITIONS; i < AXES; i++) {
            kalman = kalman.withAngle(2 * i, PoseSettings.turn(i));
        }
        return kalman.withGaps(settings.gaps);
    }

    private PoseKalman with(Consumer<PoseSettings> change) {
        return new PoseKalman(Options.changed(settings, change));
    }

    @Override
    public String toString() {
        return Text.describe(
                "PoseKalman", "noiseSd", settings.sd, "accelerationBounds", settings.bounds(), "start", settings.start);
    }
}
