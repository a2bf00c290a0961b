package dev.discern.optics;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * A square mask of pixels, each of which passes a share of the light.
 *
 * @param pixels along one side, from 4 to 2²⁰
 * @param bits it has 2^bits grey levels; from 2 to 32, or 0 for no rounding
 * @param contrast the brightest transmittance over the darkest: at least 2, and it may be infinite
 * @param frameTime the seconds that writing a new pattern takes, at most 1
 */
public record SpatialLightModulator(int pixels, int bits, double contrast, double frameTime) implements Serializable {
    /** Checks the components. */
    public SpatialLightModulator {
        Checks.between("pixels", pixels, 4, 1 << 20);
        Levels.check(bits);
        Ranges.check("contrast", contrast, 2, Double.POSITIVE_INFINITY);
        Ranges.check("frameTime", frameTime, 0, 1);
    }

    /** Returns 65,536² pixels without rounding that can be wholly dark, written in 1 ms. */
    public static SpatialLightModulator ideal() {
        return new SpatialLightModulator(1 << 16, 0, Double.POSITIVE_INFINITY, 1e-3);
    }

    /** Returns 1,024² pixels of 1,024 grey levels at a contrast of 1,000, written in 1 ms. */
    public static SpatialLightModulator realistic() {
        return new SpatialLightModulator(1024, 10, 1000, 1e-3);
    }

    /** Sets the pixels along one side. */
    public SpatialLightModulator withPixels(int pixels) {
        return new SpatialLightModulator(pixels, bits, contrast, frameTime);
    }

    /** Sets the number of grey levels to 2^bits. */
    public SpatialLightModulator withBits(int bits) {
        return new SpatialLightModulator(pixels, bits, contrast, frameTime);
    }

    /** Sets the contrast. */
    public SpatialLightModulator withContrast(double contrast) {
        return new SpatialLightModulator(pixels, bits, contrast, frameTime);
    }

    /** Returns the share of light that a pixel passes. Its value is clipped to [0, 1], and rounded. */
    public double transmittance(double value) {
        return dark() + (1 - dark()) * Levels.unsigned(Checks.finite("value", value), bits);
    }

    double dark() {
        return 1 / contrast;
    }

    /**
     * The amplitude that a grating on a grey bias sends into its first order, for a depth in [−1, 1]. The sign is half
     * a period's shift.
     */
    double grating(double depth) {
        return (1 - Math.sqrt(dark())) / 4 * Levels.signed(depth, bits);
    }

    @Override
    public String toString() {
        return Text.describe("SpatialLightModulator", "pixels", pixels, "bits", bits, "contrast", contrast);
    }
}
