package dev.discern.tracking.neural;

import dev.discern.linalg.internal.Checks;
import dev.discern.tracking.Scan;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** The scaled D of every three measurements in successive steps, with the prices of misses. */
final class CostTensor implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double MAX_ENTRIES = 1 << 24;
    private static final double MAX_NEURONS = 1 << 22;

    final int slots;

    /** The slot for misses, or -1. */
    final int missed;

    /** For each step: the scan's detections, and those together with the zero vectors that pad it. */
    final int[] detections;

    final int[] filled;
    final double[] values;
    final double missCost;
    final double scale;

    CostTensor(List<Scan> scans, NeuralSettings settings) {
        int steps = Checks.atLeast(
                "the number of scans", Checks.present("scans", scans).size(), 3);
        double[] times = new double[steps];
        double[][][] points = new double[steps][][];
        int dimension = read(scans, times, points);
        detections = Arrays.stream(points).mapToInt(scan -> scan.length).toArray();
        int most = Arrays.stream(detections).max().orElseThrow();
        boolean tooFew = Arrays.stream(detections).anyMatch(count -> count < settings.targets);
        boolean misses = settings.misses == NeuralTracker.Misses.ALLOWED
                || (settings.misses == NeuralTracker.Misses.IF_TOO_FEW && tooFew);
        boolean padded = settings.misses == NeuralTracker.Misses.ZERO_VECTORS;
        missed = misses ? most : -1;
        slots = padded ? Math.max(most, settings.targets) : most + (misses ? 1 : 0);
        if ((steps - 2) * Math.pow(slots, 3) > MAX_ENTRIES || (double) settings.targets * slots * steps > MAX_NEURONS) {
            throw new IllegalArgumentException(settings.targets + " targets, " + slots + " measurements and " + steps
                    + " scans are past the limit of 2^24 costs and 2^22 neurons: use fewer scans or detections");
        }
        for (int a = 0; padded && a < steps; a++) {
            points[a] = Arrays.copyOf(points[a], slots);
            Arrays.fill(points[a], detections[a], slots, new double[dimension]);
        }
        filled = Arrays.stream(points).mapToInt(scan -> scan.length).toArray();
        values = new double[(steps - 2) * slots * slots * slots];
        var measure = new Measure(settings.cost, times, points);
        for (int a = 0; a + 2 < steps; a++) {
            for (int x = 0; x < filled[a]; x++) {
                for (int y = 0; y < filled[a + 1]; y++) {
                    for (int z = 0; z < filled[a + 2]; z++) {
                        values[index(a, x, y, z)] = measure.of(a, x, a + 1, y, a + 2, z);
                    }
                }
            }
        }
        missCost = !misses
                ? Double.NaN
                : Double.isNaN(settings.givenMissCost) ? usualMissCost(settings.targets) : settings.givenMissCost;
        for (int a = 0; misses && a + 2 < steps; a++) {
            priceMisses(a, measure);
        }
        double largest = largest();
        scale = !Double.isNaN(settings.givenCostScale) ? settings.givenCostScale : largest > 0 ? largest / 2 : 1;
        Arrays.setAll(values, k -> values[k] / scale);
        Checks.noOverflow("D divided by its scale", values);
    }

    int steps() {
        return filled.length;
    }

    int index(int step, int first, int second, int third) {
        return ((step * slots + first) * slots + second) * slots + third;
    }

    /** Whether a slot's neurons may be on. */
    boolean inUse(int step, int slot) {
        return slot < filled[step] || slot == missed;
    }

    private static int read(List<Scan> scans, double[] times, double[][][] points) {
        int dimension = -1;
        for (int a = 0; a < times.length; a++) {
            Scan scan = Checks.present("scans[" + a + "]", scans.get(a));
            times[a] = scan.time();
            if (a > 0 && times[a] <= times[a - 1]) {
                throw Checks.bad("the time of scans[" + a + "]", times[a], "after " + times[a - 1]);
            }
            points[a] = scan.detections();
            dimension = dimension < 0 && points[a].length > 0 ? points[a][0].length : dimension;
            Checks.points("the detections of scans[" + a + "]", points[a], dimension);
        }
        return Math.max(0, dimension);
    }

    private double largest() {
        return Arrays.stream(values).max().orElse(0);
    }

    /** The lowest costs of a step are mostly the true tracks', so the middle one of those shows the noise. */
    private double usualMissCost(int targets) {
        double[] typical = new double[steps() - 2];
        int count = 0;
        for (int a = 0; a < typical.length; a++) {
            int tracks = Math.min(Math.min(targets, filled[a]), Math.min(filled[a + 1], filled[a + 2]));
            double[] lowest = new double[filled[a + 1]];
            Arrays.fill(lowest, Double.POSITIVE_INFINITY);
            for (int x = 0; x < filled[a]; x++) {
                for (int y = 0; y < lowest.length; y++) {
                    for (int z = 0; z < filled[a + 2]; z++) {
                        lowest[y] = Math.min(lowest[y], values[index(a, x, y, z)]);
                    }
                }
            }
            Arrays.sort(lowest);
            if (tracks > 0) {
                typical[count++] = lowest[(tracks - 1) / 2];
            }
        }
        Arrays.sort(typical, 0, count);
        double price = count == 0 ? 0 : Math.max(3 * typical[(count - 1) / 2], largest() / 50);
        return price > 0 ? price : 1;
    }

    /**
     * Two or three misses cost twice the price. One miss costs the price plus the remaining pair's support, without
     * which nothing would tie the two halves of a track together across its gap.
     */
    private void priceMisses(int a, Measure measure) {
        for (int x = 0; x < slots; x++) {
            for (int y = 0; y < slots; y++) {
                values[index(a, missed, x, y)] = missCost + support(a, a + 1, x, a + 2, y, measure);
                values[index(a, x, missed, y)] = missCost + support(a, a, x, a + 2, y, measure);
                values[index(a, x, y, missed)] = missCost + support(a, a, x, a + 1, y, measure);
            }
        }
    }

    /** The lowest D of a pair with any detection of the two scans before the triple and the two after it. */
    private double support(int a, int first, int x, int second, int y, Measure measure) {
        if (x >= filled[first] || y >= filled[second]) {
            return missCost;
        }
        double lowest = steps() == 3 ? 0 : 1.5 * missCost;
        for (int b = Math.max(0, a - 2); b < Math.min(steps(), a + 5); b++) {
            for (int z = 0; (b < a || b > a + 2) && z < filled[b]; z++) {
                lowest = Math.min(
                        lowest, b < a ? measure.of(b, z, first, x, second, y) : measure.of(first, x, second, y, b, z));
            }
        }
        return lowest;
    }

    /** The user's D, by step and slot. */
    private static final class Measure {
        private final TripleCost cost;
        private final double[] times;
        private final double[][][] points;
        private final double[] three = new double[3];

        Measure(TripleCost cost, double[] times, double[][][] points) {
            this.cost = cost;
            this.times = times;
            this.points = points;
        }

        double of(int a, int x, int b, int y, int c, int z) {
            three[0] = times[a];
            three[1] = times[b];
            three[2] = times[c];
            return Checks.nonNegative(
                    "the cost of three detections", cost.compute(three, points[a][x], points[b][y], points[c][z]));
        }
    }
}
