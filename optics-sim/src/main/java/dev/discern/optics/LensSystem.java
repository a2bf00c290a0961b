package dev.discern.optics;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * The lenses of a processor. Along one axis they image each channel onto its detector, and along the other they
 * integrate its light.
 *
 * @param throughput the share of light that arrives, from 1e-9 to 1
 * @param crosstalk the share of a channel's light that lands on each of its two neighbours, at most 1/3
 */
public record LensSystem(double throughput, double crosstalk) implements Serializable {
    /** Checks the components. */
    public LensSystem {
        Ranges.check("throughput", throughput, 1e-9, 1);
        Ranges.check("crosstalk", crosstalk, 0, 1.0 / 3);
    }

    /** Returns lenses without loss or crosstalk. */
    public static LensSystem ideal() {
        return new LensSystem(1, 0);
    }

    /** Returns lenses that pass half the light, with a crosstalk of −30 dB. */
    public static LensSystem realistic() {
        return new LensSystem(0.5, 1e-3);
    }

    /** Returns the light on a row of detectors. The outermost channels keep what would land beside the row. */
    public double[] image(double[] light) {
        double[] imaged = Checks.finite("light", light).clone();
        spread(imaged);
        for (int k = 0; k < imaged.length; k++) {
            imaged[k] *= throughput;
        }
        return imaged;
    }

    /** Applies the crosstalk in place. */
    void spread(double[] light) {
        double before = light.length == 0 ? 0 : light[0];
        for (int k = 0; crosstalk > 0 && k < light.length; k++) {
            double own = light[k];
            light[k] = mixed(before, own, light[Math.min(k + 1, light.length - 1)]);
            before = own;
        }
    }

    double mixed(double before, double own, double after) {
        return own + crosstalk * (before + after - 2 * own);
    }

    @Override
    public String toString() {
        return Text.describe("LensSystem", "throughput", throughput, "crosstalk", crosstalk);
    }
}
