package dev.discern.novelty;

import dev.discern.linalg.internal.Kernels;
import java.util.Arrays;

/** Products of a few long vectors, a block at a time, so that what is used again is still in the cache. */
final class LongVectors {
    private static final int BLOCK = 2048;
    private static final int TILE = 512;

    private LongVectors() {}

    /** The inner products of x with the first {@code count} vectors, and last with itself. */
    static double[] products(double[][] vectors, int count, double[] x) {
        double[][] all = Arrays.copyOf(vectors, count + 1);
        all[count] = x;
        double[] sums = new double[count + 1];
        for (int from = 0; from < x.length; from += BLOCK) {
            Kernels.BEST.addDots(x, all, count + 1, from, Math.min(BLOCK, x.length - from), sums);
        }
        return sums;
    }

    /** The inner products of the first {@code count} vectors with each other. */
    static double[][] gram(double[][] vectors, int count) {
        double[][] gram = new double[count][count];
        int length = count == 0 ? 0 : vectors[0].length;
        for (int from = 0; from < length; from += BLOCK) {
            for (int i = 0; i < count; i++) {
                Kernels.BEST.addDots(vectors[i], vectors, i + 1, from, Math.min(BLOCK, length - from), gram[i]);
            }
        }
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                gram[j][i] = gram[i][j];
            }
        }
        return gram;
    }

    /** Adds the first vectors, each times its weight, to {@code sum}. */
    static void addCombination(double[] weights, double[][] vectors, double[] sum) {
        for (int from = 0; from < sum.length; from += BLOCK) {
            Kernels.BEST.addCombination(weights, vectors, from, sum, from, Math.min(BLOCK, sum.length - from));
        }
    }

    /** Replaces vector k by the combination with {@code weights[k]}, for all k at once and in place. */
    static void transform(double[][] weights, double[][] vectors) {
        int length = weights.length == 0 ? 0 : vectors[0].length;
        double[][] tiles = new double[weights.length][Math.min(TILE, length)];
        for (int from = 0; from < length; from += TILE) {
            int size = Math.min(TILE, length - from);
            for (int k = 0; k < weights.length; k++) {
                Arrays.fill(tiles[k], 0);
                Kernels.BEST.addCombination(weights[k], vectors, from, tiles[k], 0, size);
            }
            for (int k = 0; k < weights.length; k++) {
                System.arraycopy(tiles[k], 0, vectors[k], from, size);
            }
        }
    }
}
