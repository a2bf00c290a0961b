package dev.discern.novelty;

import dev.discern.linalg.internal.Kernels;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An orthonormal basis whose rotation is deferred.
 *
 * <p>The basis is R·B: a small matrix R times the stored vectors B, whose inner products G = B·Bᵀ are known. A new
 * direction is stored as the frame itself, and orthogonalised in R alone, so learning costs one inner product for each
 * stored vector and one copy. After about {@code rank} updates, B becomes R·B at O(length × rank²), which is
 * O(length × rank) an update. G is then measured anew, so rounding errors never add up.
 *
 * <p>The errors of G reach the basis multiplied by the squares of R. A frame so near to the basis that these would be
 * large has its remainder formed and stored instead.
 */
final class Subspace implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A share of the energy that cannot be told from rounding. */
    static final double NEGLIGIBLE = 1e-20;

    private static final double CANCELLATION = 1e-6;
    private static final double MAX_AMPLIFICATION = 2e3;
    private static final int MIN_DEFERRED = 4;
    private static final int LONG_VECTOR = 1 << 19;
    private static final long MAX_VALUES = 1L << 31;

    private final int length;

    /** Those from {@code gram.length} on are spare. */
    private double[][] vectors;

    private double[][] gram;
    private double[][] rotation;
    private int deferred;

    /** A vector's place: its coordinates in the basis, and the energy that they leave. */
    static final class Fit {
        final double[] vector;
        final double energy;
        final double[] products;
        final double[] coordinates;
        double residual;
        double @Nullable [] remainder;

        private Fit(double[] vector, double[] products, double[] coordinates) {
            this.vector = vector;
            this.products = products;
            this.coordinates = coordinates;
            energy = products[products.length - 1];
        }
    }

    /** Takes over vectors that are nearly orthonormal. */
    Subspace(int length, double[][] vectors) {
        this.length = length;
        this.vectors = vectors;
        gram = LongVectors.gram(vectors, vectors.length);
        rotation = orthonormaliser(gram);
    }

    int length() {
        return length;
    }

    int rank() {
        return rotation.length;
    }

    /** The inner product of two stored vectors. */
    double product(int i, int j) {
        return gram[i][j];
    }

    /** If the vector's energy is not finite, nothing else in the answer has a meaning. */
    Fit fit(double[] vector) {
        double[] products = LongVectors.products(vectors, gram.length, vector);
        double[] coordinates = new double[rank()];
        Arrays.setAll(coordinates, k -> dot(rotation[k], products));
        var fit = new Fit(vector, products, coordinates);
        fit.residual = rank() == length ? 0 : fit.energy - dot(coordinates, coordinates);
        if (rank() < length && fit.residual < CANCELLATION * fit.energy) {
            double[] remainder = remainder(fit);
            double residual = dot(remainder, remainder);
            fit.residual = residual > NEGLIGIBLE * fit.energy ? residual : 0;
        }
        return fit;
    }

    /** Adds {@code factor} times the vector with these coordinates to {@code sum}, and returns that. */
    double[] addTo(double[] sum, double factor, double[] coordinates) {
        double[] weights = mix(coordinates, rotation, gram.length);
        Arrays.setAll(weights, j -> factor * weights[j]);
        LongVectors.addCombination(weights, vectors, sum);
        return sum;
    }

    double[] direction(int index) {
        double[] unit = new double[rank()];
        unit[index] = 1;
        return addTo(new double[length], 1, unit);
    }

    /**
     * Replaces the basis. Each row of {@code turn} is a new direction in terms of the old ones, followed, if the fit
     * has a residual, by the direction of its remainder. A failure changes nothing.
     */
    void rotate(Fit fit, double[][] turn) {
        double[][] basis = rotation;
        double[][] products = gram;
        if (fit.residual > 0) {
            int stored = gram.length;
            if ((stored + 1L) * length > MAX_VALUES) {
                throw new IllegalArgumentException("the model would hold more than " + MAX_VALUES
                        + " values: cap its rank, or use smaller frames");
            }
            double kept = 0; // how much of the new direction stays in the basis
            for (double[] row : turn) {
                kept += row[rank()] * row[rank()];
            }
            boolean asItIs = fit.remainder == null && kept * amplification(fit) <= MAX_AMPLIFICATION;
            double[] added = asItIs ? fit.vector : remainder(fit);
            products = bordered(asItIs ? fit.products : LongVectors.products(vectors, stored, added));
            basis = Arrays.copyOf(rotation, rank() + 1);
            basis[rank()] = orthonormalised(stored, rotation, rank(), products);
            store(added);
        }
        double[][] turned = new double[turn.length][];
        for (int k = 0; k < turn.length; k++) {
            turned[k] = mix(turn[k], basis, products.length);
        }
        gram = products;
        rotation = turned;
        deferred++;
        int patience = Math.max(MIN_DEFERRED, length < LONG_VECTOR ? rank() : rank() / 3);
        if (Math.max(deferred, gram.length - rank()) >= patience) {
            consolidate();
            vectors = Arrays.copyOf(vectors, Math.min(vectors.length, rank() + patience));
        }
    }

    /** Carries out the deferred rotation. What follows then depends on the stored vectors alone. */
    void consolidate() {
        if (deferred > 0) {
            LongVectors.transform(rotation, vectors);
            gram = LongVectors.gram(vectors, rank());
            rotation = orthonormaliser(gram);
            deferred = 0;
        }
    }

    /** Copies from which the constructor makes the same subspace, to the bit. */
    double[][] export() {
        consolidate();
        vectors = Arrays.copyOf(vectors, rank());
        return Arrays.stream(vectors).map(double[]::clone).toArray(double[][]::new);
    }

    private void store(double[] vector) {
        int at = gram.length;
        if (at < vectors.length) {
            System.arraycopy(vector, 0, vectors[at], 0, length);
        } else {
            double[][] more = Arrays.copyOf(vectors, at + 1);
            more[at] = vector.clone();
            vectors = more;
        }
    }

    private double[] remainder(Fit fit) {
        if (fit.remainder == null) {
            fit.remainder = addTo(fit.vector.clone(), -1, fit.coordinates);
        }
        return fit.remainder;
    }

    /** The energy of the terms that cancel to give the remainder, over its own. */
    private double amplification(Fit fit) {
        double[] weights = mix(fit.coordinates, rotation, gram.length);
        double terms = fit.energy;
        for (int j = 0; j < weights.length; j++) {
            terms += weights[j] * gram[j][j] * weights[j];
        }
        return terms / fit.residual;
    }

    private double[][] bordered(double[] last) {
        double[][] larger = new double[last.length][];
        for (int i = 0; i < gram.length; i++) {
            larger[i] = Arrays.copyOf(gram[i], last.length);
            larger[i][gram.length] = last[i];
        }
        larger[gram.length] = last;
        return larger;
    }

    private static double[][] orthonormaliser(double[][] gram) {
        double[][] rows = new double[gram.length][];
        Arrays.setAll(rows, k -> orthonormalised(k, rows, k, gram));
        return rows;
    }

    /** Gram–Schmidt, twice, of one stored vector against the first rows; all are weights of the stored vectors. */
    private static double[] orthonormalised(int index, double[][] rows, int count, double[][] gram) {
        double[] weights = new double[gram.length];
        weights[index] = 1;
        for (int pass = 0; pass < 2; pass++) {
            double[] products = mix(weights, gram, gram.length);
            for (int k = 0; k < count; k++) {
                Kernels.PORTABLE.addScaled(-dot(rows[k], products), rows[k], 0, weights, 0, rows[k].length);
            }
        }
        double norm = Math.sqrt(dot(weights, mix(weights, gram, gram.length)));
        Arrays.setAll(weights, j -> weights[j] / norm);
        return weights;
    }

    private static double[] mix(double[] factors, double[][] rows, int width) {
        double[] sum = new double[width];
        for (int k = 0; k < factors.length; k++) {
            Kernels.PORTABLE.addScaled(factors[k], rows[k], 0, sum, 0, rows[k].length);
        }
        return sum;
    }

    private static double dot(double[] a, double[] b) {
        return Kernels.PORTABLE.dot(a, 0, b, 0, a.length);
    }
}
