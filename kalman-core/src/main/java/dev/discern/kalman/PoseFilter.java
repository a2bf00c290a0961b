package dev.discern.kalman;

import static dev.discern.kalman.PoseSettings.AXES;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.util.Arrays;

/** A streaming pose filter, from {@link PoseKalman#start}. A call that fails leaves it as it was. Not thread-safe. */
public final class PoseFilter {
    private final PoseSettings settings;
    private final double[] noises;
    private final double[] intensities;
    private AxisState[] axes = new AxisState[AXES];
    private double time = Double.NaN;

    PoseFilter(PoseSettings settings) {
        this.settings = settings;
        noises = settings.noises();
        intensities = settings.intensities();
        Arrays.fill(axes, AxisModel.POSE.unknown());
    }

    /**
     * Takes the next pose.
     *
     * @param time no earlier than the one before
     * @param pose x, y, z, pitch, yaw and roll
     */
    public void update(double time, double... pose) {
        advance(time, pose, noises);
    }

    /** Takes a pose whose six errors have SDs of their own. */
    public void update(double time, double[] pose, double[] sd) {
        advance(time, pose, Arrays.stream(checkedSd(sd)).map(s -> s * s).toArray());
    }

    /** Returns the estimate at the last pose's time. Before the first pose, all of it is NaN. */
    public PoseEstimate estimate() {
        return estimate(time, 0);
    }

    /** Returns the estimate for a time no earlier than the last pose's, and leaves the filter as it is. */
    public PoseEstimate estimateAt(double time) {
        return estimate(time, stepTo(time));
    }

    private PoseEstimate estimate(double at, double step) {
        var estimates = new AxisEstimate[AXES];
        for (int i = 0; i < AXES; i++) {
            estimates[i] = axes[i].predict(AxisModel.POSE, intensities[i], step).estimate(PoseSettings.turn(i));
        }
        return new PoseEstimate(at, estimates);
    }

    private void advance(double to, double[] pose, double[] variances) {
        double step = stepTo(to);
        Samples.values("pose", pose, AXES, settings.gaps);
        var next = new AxisState[AXES];
        for (int i = 0; i < AXES; i++) {
            next[i] = step(i, axes[i], step, pose[i], variances[i]);
        }
        axes = next;
        time = to;
    }

    AxisState step(int axis, AxisState state, double step, double measured, double noise) {
        double turn = PoseSettings.turn(axis);
        if (settings.start == PoseKalman.Start.UNIT_COVARIANCE
                && Double.isInfinite(state.variance())
                && !Double.isNaN(measured)) {
            return new AxisState(Turns.wrap(measured, turn), 0, 1, 0, 1);
        }
        return state.predict(AxisModel.POSE, intensities[axis], step).update(measured, noise, turn);
    }

    private double stepTo(double next) {
        if (Checks.finite("time", next) < time) {
            throw Checks.bad("time", next, "at least the time before it, " + time);
        }
        return Double.isNaN(time) ? 0 : next - time;
    }

    static double[] checkedSd(double[] sd) {
        for (double each : Checks.vector("sd", sd, AXES)) {
            Checks.nonNegative("an SD", each);
        }
        return sd;
    }

    @Override
    public String toString() {
        return Text.describe("PoseFilter", "estimate", estimate());
    }
}
