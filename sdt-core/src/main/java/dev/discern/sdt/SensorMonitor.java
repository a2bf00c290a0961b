package dev.discern.sdt;

import dev.discern.linalg.internal.Text;

/**
 * The present rates of a yes-or-no sensor, from reports whose truth became known. It comes from {@link
 * SensorMonitoring#start}. A rate without cases is NaN. Each call takes constant time and allocates nothing. Not
 * thread-safe.
 */
public final class SensorMonitor {
    private static final int HIT = ConfusionMatrix.cell(true, true);
    private static final int MISS = ConfusionMatrix.cell(false, true);
    private static final int FALSE_ALARM = ConfusionMatrix.cell(true, false);
    private static final int REJECTION = ConfusionMatrix.cell(false, false);

    private final double[] cells = new double[4];
    private final byte[] window;
    private final double factor;
    private long reports;

    SensorMonitor(int window, double factor) {
        this.window = new byte[window];
        this.factor = factor;
    }

    /** Adds what the sensor reported, and what was true. */
    public void update(boolean report, boolean isPositive) {
        int cell = ConfusionMatrix.cell(report, isPositive);
        if (window.length > 0) {
            int slot = (int) (reports % window.length);
            if (reports >= window.length) {
                cells[window[slot]]--;
            }
            window[slot] = (byte) cell;
        } else {
            for (int k = 0; k < cells.length; k++) {
                // A subnormal count would stop shrinking, and so make up a rate.
                cells[k] = cells[k] < Double.MIN_NORMAL ? 0 : cells[k] * factor;
            }
        }
        cells[cell]++;
        reports++;
    }

    /** Returns the number of reports ever added. */
    public long reports() {
        return reports;
    }

    /** Returns the remembered count of hits and misses, on which the sensitivity rests. */
    public double positives() {
        return cells[HIT] + cells[MISS];
    }

    /** Returns the remembered count of correct rejections and false alarms, on which the specificity rests. */
    public double negatives() {
        return cells[REJECTION] + cells[FALSE_ALARM];
    }

    /** Returns H / (H + M). */
    public double sensitivity() {
        return cells[HIT] / positives();
    }

    /** Returns CR / (CR + FA). */
    public double specificity() {
        return cells[REJECTION] / negatives();
    }

    /** Returns H / (H + FA). */
    public double positivePredictivePower() {
        return cells[HIT] / (cells[HIT] + cells[FALSE_ALARM]);
    }

    /** Returns CR / (CR + M). */
    public double negativePredictivePower() {
        return cells[REJECTION] / (cells[REJECTION] + cells[MISS]);
    }

    /**
     * Returns the evidence of a new report for a positive, in nats: ln(Sn / (1 − Sp)) for a yes, and ln((1 − Sn) / Sp)
     * for a no. Here each count has ½ added, so a sensor that has not yet erred is not taken for infallible. The
     * evidence is 0 while the monitor remembers less than half a case of either class.
     */
    public double logLikelihoodRatio(boolean report) {
        if (positives() < 0.5 || negatives() < 0.5) {
            return 0;
        }
        double ifPositive = (cells[report ? HIT : MISS] + 0.5) / (positives() + 1);
        double ifNegative = (cells[report ? FALSE_ALARM : REJECTION] + 0.5) / (negatives() + 1);
        return Math.log(ifPositive / ifNegative);
    }

    @Override
    public String toString() {
        return Text.describe(
                "SensorMonitor",
                "sensitivity",
                sensitivity(),
                "specificity",
                specificity(),
                "ppp",
                positivePredictivePower(),
                "npp",
                negativePredictivePower());
    }
}
