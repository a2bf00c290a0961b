package dev.discern.optics;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.SplittableRandom;

/**
 * Photodetectors that gather charge until they are read, and their converter.
 *
 * @param quantumEfficiency electrons per photon, from 1e-9 to 1
 * @param shotNoise whether the charge is a Poisson count; above a mean of 50 its normal approximation is drawn
 * @param readNoise the SD of a reading, in electrons
 * @param fullWell the charge at which a detector saturates, in electrons: at least 1, and it may be infinite
 * @param bits the resolution of the converter, from 2 to 32, or 0 for no converter
 */
public record DetectorArray(double quantumEfficiency, boolean shotNoise, double readNoise, double fullWell, int bits)
        implements Serializable {
    private static final double NEARLY_NORMAL = 50;

    /** Checks the components. */
    public DetectorArray {
        Ranges.check("quantumEfficiency", quantumEfficiency, 1e-9, 1);
        Ranges.check("readNoise", readNoise, 0, 1e30);
        Ranges.check("fullWell", fullWell, 1, Double.POSITIVE_INFINITY);
        Levels.check(bits);
    }

    /** Returns detectors that report the mean number of photons exactly. */
    public static DetectorArray ideal() {
        return new DetectorArray(1, false, 0, Double.POSITIVE_INFINITY, 0);
    }

    /**
     * Returns photodiodes of 80% efficiency with shot noise, 300 electrons of read noise, a well of 1e8 and 10 bits.
     */
    public static DetectorArray realistic() {
        return new DetectorArray(0.8, true, 300, 1e8, 10);
    }

    /** Sets whether there is shot noise, and the read noise in electrons. */
    public DetectorArray withNoise(boolean shotNoise, double readNoise) {
        return new DetectorArray(quantumEfficiency, shotNoise, readNoise, fullWell, bits);
    }

    /** Sets the charge at which a detector saturates. */
    public DetectorArray withFullWell(double fullWell) {
        return new DetectorArray(quantumEfficiency, shotNoise, readNoise, fullWell, bits);
    }

    /** Sets the resolution of the converter. */
    public DetectorArray withBits(int bits) {
        return new DetectorArray(quantumEfficiency, shotNoise, readNoise, fullWell, bits);
    }

    /**
     * Returns one reading of each detector, in electrons.
     *
     * @param photons the mean photons that each has gathered, at least 0
     * @param range the electrons at the converter's highest level
     */
    public double[] read(double[] photons, double range, long seed) {
        Checks.positive("range", range);
        var random = new SplittableRandom(seed);
        double[] readings = new double[Checks.present("photons", photons).length];
        for (int k = 0; k < readings.length; k++) {
            double mean = quantumEfficiency * Checks.nonNegative("photons[" + k + "]", photons[k]);
            readings[k] = convert(charge(mean, random), range);
        }
        return readings;
    }

    /** The charge that is sensed for a mean number of electrons. */
    double charge(double mean, SplittableRandom random) {
        double count = mean;
        if (shotNoise) {
            count = mean > NEARLY_NORMAL ? mean + Math.sqrt(mean) * random.nextGaussian() : poisson(mean, random);
        }
        return (count < fullWell ? count : fullWell) + (readNoise > 0 ? readNoise * random.nextGaussian() : 0);
    }

    double variance(double mean) {
        return (shotNoise ? mean : 0) + readNoise * readNoise;
    }

    double convert(double charge, double range) {
        return bits == 0 ? charge : range * Levels.unsigned(charge / range, bits);
    }

    double convertSigned(double charge, double range) {
        return bits == 0 ? charge : range * Levels.signed(charge / range, bits);
    }

    /** By inversion. */
    private static int poisson(double mean, SplittableRandom random) {
        double term = Math.exp(-mean);
        double rest = random.nextDouble() - term;
        int count = 0;
        while (rest > 0 && count < 4 * NEARLY_NORMAL) {
            term *= mean / ++count;
            rest -= term;
        }
        return count;
    }

    @Override
    public String toString() {
        return Text.describe("DetectorArray", "shotNoise", shotNoise, "readNoise", readNoise, "bits", bits);
    }
}
