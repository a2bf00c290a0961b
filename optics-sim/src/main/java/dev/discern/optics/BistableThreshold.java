package dev.discern.optics;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * An array of optical switches, each of which trips when the light on it passes a threshold. In a processor a switch
 * senses light with the noise of the {@link DetectorArray}, and has no converter.
 *
 * @param hysteresis a switch trips at (1 + hysteresis) thresholds, and holds down to (1 − hysteresis); at most 0.25
 * @param jitter the threshold's relative SD from one decision to the next, at most 1
 * @param switchingTime the length of one decision, from 1e-12 to 1 s
 */
public record BistableThreshold(double hysteresis, double jitter, double switchingTime) implements Serializable {
    /** Checks the components. */
    public BistableThreshold {
        Ranges.check("hysteresis", hysteresis, 0, 0.25);
        Checks.probability("jitter", jitter);
        Ranges.check("switchingTime", switchingTime, 1e-12, 1);
    }

    /** Returns a sharp threshold that switches in 1 µs. */
    public static BistableThreshold ideal() {
        return new BistableThreshold(0, 0, 1e-6);
    }

    /** Returns a threshold with 1% of hysteresis and 0.2% of jitter that switches in 1 µs. */
    public static BistableThreshold realistic() {
        return new BistableThreshold(0.01, 0.002, 1e-6);
    }

    /** Returns the mean light from which on a switch is tripped, given whether it was tripped before. */
    public double switchingLevel(double threshold, boolean wasTripped) {
        return Checks.finite("threshold", threshold) * (wasTripped ? 1 - hysteresis : 1 + hysteresis);
    }

    @Override
    public String toString() {
        return Text.describe("BistableThreshold", "hysteresis", hysteresis, "jitter", jitter);
    }
}
