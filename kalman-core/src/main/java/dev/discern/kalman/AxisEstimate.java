package dev.discern.kalman;

import java.io.Serializable;

/** The moments of a value and its rate. What is unknown has a mean of NaN and an infinite variance. */
record AxisEstimate(double value, double rate, double variance, double cross, double rateVariance)
        implements Serializable {
    boolean isKnown() {
        return !Double.isNaN(value) && !Double.isNaN(rate);
    }

    /** Smooths a filter's states. If the last leaves something unknown, then no state can add to an earlier one. */
    static AxisEstimate[] smooth(AxisState[] filtered, double[] times, AxisModel model, double intensity, double turn) {
        int last = filtered.length - 1;
        var smoothed = new AxisEstimate[last + 1];
        smoothed[last] = filtered[last].estimate(turn);
        for (int k = last - 1; k >= 0; k--) {
            smoothed[k] = smoothed[last].isKnown()
                    ? filtered[k].smooth(model, intensity, times[k + 1] - times[k], smoothed[k + 1], turn)
                    : filtered[k].estimate(turn);
        }
        return smoothed;
    }
}
