package dev.discern.sdt;

import java.util.Arrays;

/**
 * DeLong's structural components, each times twice the size of the other class. That makes them whole numbers, so the
 * differences between two curves are exact, and equal components give a variance of exactly 0.
 */
final class Placements {
    private final long[] ofPositives;
    private final long[] ofNegatives;

    Placements(long[] ofPositives, long[] ofNegatives) {
        this.ofPositives = ofPositives;
        this.ofNegatives = ofNegatives;
    }

    /** Subtracts another curve's components of the same cases, in place. */
    Placements subtract(Placements other) {
        Arrays.setAll(ofPositives, i -> ofPositives[i] - other.ofPositives[i]);
        Arrays.setAll(ofNegatives, i -> ofNegatives[i] - other.ofNegatives[i]);
        return this;
    }

    /** The variance of the area, or of the difference of areas. NaN if a class has one case. */
    double variance() {
        return varianceOfMean(ofPositives, 2.0 * ofNegatives.length)
                + varianceOfMean(ofNegatives, 2.0 * ofPositives.length);
    }

    private static double varianceOfMean(long[] values, double scale) {
        long sum = Arrays.stream(values).sum();
        long whole = sum / values.length;
        double fraction = (double) (sum % values.length) / values.length;
        double squares = Arrays.stream(values)
                .mapToDouble(value -> (double) (value - whole) - fraction)
                .map(deviation -> deviation * deviation)
                .sum();
        return squares / (values.length - 1) / values.length / (scale * scale);
    }
}
