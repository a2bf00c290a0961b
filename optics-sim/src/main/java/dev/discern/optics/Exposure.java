package dev.discern.optics;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The light of one call of a processor, with its noise. A processor reckons light in units of its own choice, and a
 * gain turns them into electrons. The host knows that gain, as it would from a calibration.
 */
final class Exposure {
    /** The share of a well that the brightest expected light may fill. */
    private static final double HEADROOM = 0.9;

    /** A switch whose light is this many SDs from its threshold needs no draw. */
    private static final double CERTAIN = 8;

    /** The amplifier before a converter has the gains 1, 2, 4 and so on, up to 2 to this power. */
    private static final int GAIN_STEPS = 10;

    private final OpticalHardware hardware;
    private final DetectorArray detector;
    private final BistableThreshold bistable;
    private final SplittableRandom random;

    Exposure(OpticalHardware hardware, Object... arguments) {
        this.hardware = hardware;
        detector = hardware.detector();
        bistable = hardware.bistable();
        random =
                new SplittableRandom(new SplittableRandom(hardware.seed()).nextLong() ^ Arrays.deepHashCode(arguments));
    }

    /**
     * The electrons for a unit of light, which is a share of one full pulse. The laser is dimmed if the brightest
     * light, in units, would overfill a well.
     */
    double gain(double share, double seconds, double brightest) {
        double electrons = share
                * hardware.laser().photons(1, seconds)
                * hardware.lenses().throughput()
                * detector.quantumEfficiency();
        return Math.min(electrons, HEADROOM * detector.fullWell() / brightest);
    }

    /** The relative SD of a pulse of this length. */
    double flicker(double seconds) {
        return Math.sqrt(hardware.laser().intensityNoise() / (2 * seconds));
    }

    /** One pulse of a diode. */
    double pulse(double level, double flicker) {
        double light = flicker == 0 ? level : level * (1 + flicker * random.nextGaussian());
        return light > 0 ? light : 0;
    }

    /** Reads one detector through a converter of a fixed range, in units. */
    double read(double light, double gain, double range) {
        return detector.convert(detector.charge(light * gain, random) / gain, range);
    }

    /** Reads the difference of a balanced pair. */
    double readDifference(double plus, double minus, double gain, double range) {
        double difference = detector.charge(plus * gain, random) - detector.charge(minus * gain, random);
        return detector.convertSigned(difference / gain, range);
    }

    /**
     * Images light onto a row of detectors, and replaces it with their readings. They hold their charges, so the
     * converter's range can be halved for as long as the largest fits.
     */
    void readRow(double[] light, double gain, double brightest) {
        hardware.lenses().spread(light);
        double largest = 0;
        for (int k = 0; k < light.length; k++) {
            light[k] = detector.charge(light[k] * gain, random) / gain;
            largest = light[k] > largest ? light[k] : largest;
        }
        double range = brightest;
        for (int step = 0; step < GAIN_STEPS && largest <= range / 2; step++) {
            range /= 2;
        }
        for (int k = 0; k < light.length; k++) {
            light[k] = detector.convert(light[k], range);
        }
    }

    /** One decision of a bistable switch. */
    boolean trips(double light, double threshold, boolean wasTripped, double gain) {
        double level = gain * bistable.switchingLevel(threshold, wasTripped);
        double jitter = level * bistable.jitter();
        double mean = gain * light;
        double margin = mean - level;
        // The 1 keeps the long tail of a faint Poisson count within reach.
        double variance = detector.variance(mean + 1) + jitter * jitter;
        if (margin * margin >= CERTAIN * CERTAIN * variance && mean < detector.fullWell()) {
            return margin >= 0;
        }
        return detector.charge(mean, random) >= level + jitter * random.nextGaussian();
    }
}
