package dev.discern.chaos;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The multi-indices of a basis, by ascending total degree. They form a tree: a term is its parent times one polynomial
 * in a later input than any of the parent's. So all terms are evaluated with one multiplication each, and nothing grows
 * with the inputs that a term leaves out.
 */
final class Terms implements Serializable {
    static final int MAX_TERMS = 200_000;

    private static final long serialVersionUID = 1L;

    final int[] parent;
    final int[] input;
    final int[] degree;
    final int[] totalDegree;
    final int[] highest;
    private transient volatile @Nullable Map<Long, Integer> children;

    /** The terms whose degree in each input is at most its cap, and whose Σ degree^q is at most the budget. */
    Terms(int[] caps, double q, double budget) {
        highest = caps;
        int size = new Walk(caps, q, 0).from(0, 0, budget).count;
        if (size > MAX_TERMS) {
            throw new IllegalArgumentException("the basis has more than " + MAX_TERMS
                    + " terms: lower the degree, or use hyperbolic truncation with a smaller q");
        }
        Walk walk = new Walk(caps, q, size).from(0, 0, budget);
        int[] next = new int[Arrays.stream(walk.totals).max().orElse(0) + 2];
        for (int total : walk.totals) {
            next[total + 1]++;
        }
        Arrays.parallelPrefix(next, Integer::sum);
        parent = new int[size];
        input = new int[size];
        degree = new int[size];
        totalDegree = new int[size];
        int[] place = new int[size];
        for (int found = 0; found < size; found++) {
            int term = next[walk.totals[found]]++;
            place[found] = term;
            parent[term] = place[walk.parents[found]];
            input[term] = walk.inputs[found];
            degree[term] = walk.degrees[found];
            totalDegree[term] = walk.totals[found];
        }
    }

    int size() {
        return parent.length;
    }

    /** The term times a polynomial in a later input, or −1 if the basis lacks it. */
    int child(int term, int laterInput, int itsDegree) {
        if (itsDegree == 0) {
            return term;
        }
        Map<Long, Integer> map = children;
        if (map == null) {
            map = new HashMap<>(2 * size());
            for (int t = 1; t < size(); t++) {
                map.put(key(parent[t], input[t], degree[t]), t);
            }
            children = map;
        }
        return itsDegree > highest[laterInput] ? -1 : map.getOrDefault(key(term, laterInput, itsDegree), -1);
    }

    int degreeIn(int term, int wanted) {
        int t = term;
        while (t > 0 && input[t] != wanted) {
            t = parent[t];
        }
        return degree[t];
    }

    /** The highest degree in each input among the terms that some series use. */
    int[] degreesUsed(double[]... all) {
        int[] used = new int[highest.length];
        for (double[] series : all) {
            for (int term = 1; term < series.length; term++) {
                for (int t = term; t > 0 && series[term] != 0; t = parent[t]) {
                    used[input[t]] = Math.max(used[input[t]], degree[t]);
                }
            }
        }
        return used;
    }

    /**
     * Adds each squared coefficient, in units of a scale, to its only input's {@code alone}, and to each one's {@code
     * any}.
     */
    void addSquares(double[] series, double scale, double[] alone, double[] any) {
        for (int term = 1; term < series.length; term++) {
            double square = (series[term] / scale) * (series[term] / scale);
            alone[input[term]] += parent[term] == 0 ? square : 0;
            for (int t = term; t > 0; t = parent[t]) {
                any[input[t]] += square;
            }
        }
    }

    /** The norm of the coefficients of the terms at the edge of the truncation, or one degree short of it. */
    double edgeNorm(double[] series) {
        // Two layers, because an odd or an even function has nothing in every other one.
        int[] height = new int[size()];
        int[] factors = new int[highest.length];
        for (int term = size() - 1; term > 0; term--) {
            int count = 0;
            for (int t = term; t > 0; t = parent[t]) {
                factors[count++] = t;
            }
            for (int lowered = 0; lowered < count; lowered++) {
                int below = 0;
                for (int f = count - 1; f >= 0; f--) {
                    below = child(below, input[factors[f]], degree[factors[f]] - (f == lowered ? 1 : 0));
                }
                height[below] = Math.max(height[below], height[term] + 1);
            }
        }
        double[] edge = new double[series.length];
        Arrays.setAll(edge, term -> height[term] < 2 ? series[term] : 0);
        return Series.norm(edge, 1);
    }

    private static long key(int term, int laterInput, int itsDegree) {
        return (term * 257L + laterInput) * 263 + itsDegree;
    }

    /** Visits the tree depth first. Without room for the terms it only counts them, and stops beyond the limit. */
    private static final class Walk {
        final int[] parents;
        final int[] inputs;
        final int[] degrees;
        final int[] totals;
        int count = 1;
        private final int[] caps;
        private final double[] cost;

        Walk(int[] caps, double q, int room) {
            this.caps = caps;
            cost = new double[Arrays.stream(caps).max().orElse(0) + 1];
            Arrays.setAll(cost, k -> Math.pow(k, q));
            parents = new int[room];
            inputs = new int[room];
            degrees = new int[room];
            totals = new int[room];
        }

        Walk from(int term, int first, double left) {
            for (int i = first; i < caps.length && left >= 1; i++) {
                for (int k = caps[i]; k > 0 && count <= MAX_TERMS; k--) {
                    if (cost[k] <= left) {
                        int found = count++;
                        if (parents.length > 0) {
                            parents[found] = term;
                            inputs[found] = i;
                            degrees[found] = k;
                            totals[found] = totals[term] + k;
                        }
                        from(found, i + 1, left - cost[k]);
                    }
                }
            }
            return this;
        }
    }
}
