package dev.discern.optics;

import dev.discern.linalg.internal.Checks;

/** Rounding to the levels of a converter. 0 bits stand for no converter at all. */
final class Levels {
    static final int MOST_BITS = 32;

    private Levels() {}

    static int check(int bits) {
        if (bits < 0 || bits == 1 || bits > MOST_BITS) {
            throw Checks.bad("bits", bits, "from 2 to " + MOST_BITS + ", or 0 for no rounding");
        }
        return bits;
    }

    /** The nearest of 2^bits levels from 0 to 1. */
    static double unsigned(double value, int bits) {
        double clipped = value < 0 ? 0 : value > 1 ? 1 : value;
        double steps = (double) ((1L << bits) - 1);
        return bits == 0 ? clipped : Math.rint(clipped * steps) / steps;
    }

    /** The nearest of 2^bits − 1 levels from −1 to 1, of which one is 0. */
    static double signed(double value, int bits) {
        return Math.copySign(unsigned(Math.abs(value), Math.max(0, bits - 1)), value);
    }

    /** The largest magnitude, or 1 for zeros: what a signal is divided by to fill a device's range. */
    static double fullScale(double[]... signals) {
        double largest = 0;
        for (double[] signal : signals) {
            for (double value : signal) {
                largest = Math.abs(value) > largest ? Math.abs(value) : largest;
            }
        }
        return largest > 0 ? largest : 1;
    }
}
