package dev.discern.optics;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;

/**
 * A row of laser diodes, each pulsed with its own power. Light is never negative.
 *
 * @param diodes how many there are, at least 2
 * @param power a diode's greatest power, from 1e-30 to 1e6 W
 * @param wavelength from 1e-8 to 1e-3 m
 * @param bits the resolution of the drive, from 2 to 32, or 0 for no rounding
 * @param intensityNoise the relative intensity noise per hertz: a pulse of length τ has the relative variance {@code
 *     intensityNoise} / 2τ
 */
public record LaserDiodeArray(int diodes, double power, double wavelength, int bits, double intensityNoise)
        implements Serializable {
    /** Planck's constant times the speed of light, in J·m. */
    private static final double HC = 6.62607015e-34 * 299_792_458;

    /** Checks the components. */
    public LaserDiodeArray {
        Checks.atLeast("diodes", diodes, 2);
        Ranges.check("power", power, 1e-30, 1e6);
        Ranges.check("wavelength", wavelength, 1e-8, 1e-3);
        Levels.check(bits);
        Checks.probability("intensityNoise", intensityNoise);
    }

    /** Returns the {@link #realistic} array without rounding and noise. */
    public static LaserDiodeArray ideal() {
        return realistic().withBits(0).withIntensityNoise(0);
    }

    /** Returns 64 diodes of 10 mW at 830 nm, with 10 bits and an intensity noise of −140 dB/Hz. */
    public static LaserDiodeArray realistic() {
        return new LaserDiodeArray(64, 0.01, 830e-9, 10, 1e-14);
    }

    /** Sets a diode's greatest power, in watts. */
    public LaserDiodeArray withPower(double power) {
        return new LaserDiodeArray(diodes, power, wavelength, bits, intensityNoise);
    }

    /** Sets the resolution of the drive. */
    public LaserDiodeArray withBits(int bits) {
        return new LaserDiodeArray(diodes, power, wavelength, bits, intensityNoise);
    }

    /** Sets the relative intensity noise per hertz. */
    public LaserDiodeArray withIntensityNoise(double intensityNoise) {
        return new LaserDiodeArray(diodes, power, wavelength, bits, intensityNoise);
    }

    /** Returns the mean photons in a pulse of this many seconds. The drive is clipped to [0, 1], and rounded. */
    public double photons(double drive, double seconds) {
        return level(Checks.finite("drive", drive)) * power * Checks.nonNegative("seconds", seconds) * wavelength / HC;
    }

    double level(double drive) {
        return Levels.unsigned(drive, bits);
    }

    /** The level for a value in [−1, 1] that rides on a bias of one half. */
    double biasedLevel(double value) {
        return (1 + Levels.signed(value, bits)) / 2;
    }

    @Override
    public String toString() {
        return Text.describe("LaserDiodeArray", "diodes", diodes, "power", power, "bits", bits);
    }
}
