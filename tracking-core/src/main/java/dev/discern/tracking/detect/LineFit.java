package dev.discern.tracking.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Explains one projection as a sum of copies of a template's, by least squares, so that copies which overlap are still
 * told apart. Only two correlations are needed: a copy at lag u lowers the squared residual by 2 c(u) − a(0), less 2
 * a(u − v) for each other copy at v, where c is the cross-correlation and a the template's own. Copies are added one at
 * a time, and after each, overlapping pairs move to their best places until none gains.
 */
final class LineFit {
    private static final int MAX_SWEEPS = 50;
    private static final double ROUNDING = 1e-9;

    private final double[] positions;
    private final double[] overlap;

    /** What one more copy at each lag would gain. */
    private final double[] gain;

    private final List<Integer> copies = new ArrayList<>();
    private final List<double[]> fits = new ArrayList<>();
    private final List<Double> totals = new ArrayList<>();
    private double total;

    LineFit(Projection cross, Projection auto) {
        positions = cross.positions();
        double[] both = auto.values();
        overlap = Arrays.copyOfRange(both, both.length / 2, both.length);
        gain = Arrays.stream(cross.values()).map(c -> 2 * c - overlap[0]).toArray();
        fits.add(new double[0]);
        totals.add(0.0);
    }

    /** The number of copies beyond which the fit gets no better, or {@code most + 1} if it still does. */
    int count(int most) {
        int count = 0;
        while (count <= most) {
            lines(count + 1);
            if (totals.get(count + 1) <= totals.get(count)) {
                break;
            }
            count++;
        }
        return count;
    }

    /** Where this many copies lie along the axis, ascending. */
    double[] lines(int count) {
        while (fits.size() <= count) {
            int lag = Pixels.largest(gain);
            copies.add(lag);
            put(lag);
            settle();
            fits.add(copies.stream().mapToDouble(at -> positions[at]).sorted().toArray());
            totals.add(total);
        }
        return fits.get(count);
    }

    private void settle() {
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            double before = total;
            for (int i = 0; i < copies.size(); i++) {
                take(copies.get(i));
                copies.set(i, Pixels.largest(gain));
                put(copies.get(i));
                for (int j = 0; j < i; j++) {
                    if (Math.abs(copies.get(i) - copies.get(j)) < overlap.length) {
                        movePair(i, j);
                    }
                }
            }
            if (total - before <= ROUNDING * overlap[0]) {
                return;
            }
        }
    }

    private void movePair(int i, int j) {
        take(copies.get(i));
        take(copies.get(j));
        int from = Math.max(0, Math.min(copies.get(i), copies.get(j)) - overlap.length);
        int to = Math.min(gain.length - 1, Math.max(copies.get(i), copies.get(j)) + overlap.length);
        double best = Double.NEGATIVE_INFINITY;
        for (int u = from; u <= to; u++) {
            for (int v = u; v <= to; v++) {
                double both = gain[u] + gain[v] - (v - u < overlap.length ? 2 * overlap[v - u] : 0);
                if (both > best) {
                    best = both;
                    copies.set(i, u);
                    copies.set(j, v);
                }
            }
        }
        put(copies.get(i));
        put(copies.get(j));
    }

    private void put(int lag) {
        total += gain[lag];
        shade(lag, -2);
    }

    private void take(int lag) {
        shade(lag, 2);
        total -= gain[lag];
    }

    private void shade(int lag, double factor) {
        for (int u = Math.max(0, lag - overlap.length + 1); u < Math.min(gain.length, lag + overlap.length); u++) {
            gain[u] += factor * overlap[Math.abs(u - lag)];
        }
    }
}
