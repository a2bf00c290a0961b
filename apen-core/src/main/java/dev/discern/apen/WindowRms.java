package dev.discern.apen;

import dev.discern.linalg.internal.Dense;

/** The root mean square of a sliding window. It is summed afresh each time, so that no spike leaves a residue. */
final class WindowRms {
    private final double[] ring;
    private long samples;

    WindowRms(int window) {
        ring = new double[window];
    }

    /** Takes a sample and returns the root mean square, or NaN until the window is full. */
    double add(double sample) {
        ring[(int) (samples++ % ring.length)] = sample;
        if (samples < ring.length) {
            return Double.NaN;
        }
        double scale = Math.max(Double.MIN_NORMAL, Dense.binaryScale(ring));
        double inverse = 1 / scale;
        double squares = 0;
        for (double value : ring) {
            squares += (value * inverse) * (value * inverse);
        }
        return Math.sqrt(squares / ring.length) * scale;
    }
}
