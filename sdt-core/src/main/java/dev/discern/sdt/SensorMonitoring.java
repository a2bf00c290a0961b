package dev.discern.sdt;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * How a {@link SensorMonitor} forgets, so that its rates follow a drifting sensor. A short memory follows sooner, and a
 * long one is more precise. Immutable and thread-safe.
 */
public final class SensorMonitoring implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MAX_WINDOW = 100_000_000;

    private final int window;
    private final double factor;

    private SensorMonitoring(int window, double factor) {
        this.window = window;
        this.factor = factor;
    }

    /** Counts the latest reports, from 1 to 1e8 of them. A monitor keeps a byte for each. */
    public static SensorMonitoring window(int reports) {
        return new SensorMonitoring(Checks.between("reports", reports, 1, MAX_WINDOW), 1);
    }

    /**
     * Multiplies all counts by a factor in (0, 1] before each report. The total tends to 1 / (1 − factor), and a factor
     * of 1 forgets nothing.
     */
    public static SensorMonitoring forgetting(double factor) {
        return new SensorMonitoring(0, Checks.positiveProbability("factor", factor));
    }

    /** Starts a monitor that has seen nothing. */
    public SensorMonitor start() {
        return new SensorMonitor(window, factor);
    }

    @Override
    public String toString() {
        return window > 0
                ? Text.describe("SensorMonitoring", "window", window)
                : Text.describe("SensorMonitoring", "forgetting", factor);
    }
}
