package dev.discern.chaos;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Seeds;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Independent random inputs, and a finite set of products of their orthonormal polynomials. Term 0 is the constant,
 * and the others follow by ascending total degree. Immutable and thread-safe.
 *
 * <p>A basis stands for its own draw of the inputs. Two that were made separately are different, even from the same
 * arguments, and quantities on them cannot be combined; a serialized copy is the same basis.
 *
 * <p>A basis has 1 to 200 inputs, degrees up to 199, and at most 200,000 terms, which are counted before any is stored.
 */
public final class ChaosBasis implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MAX_INPUTS = 200;
    private static final long MAX_NUMBERS = 50_000_000;

    final Terms terms;
    final Recurrence[] recurrences;
    private final List<Distribution> distributions;
    // Tells bases apart across serialization. No result depends on it.
    private final long identity = ThreadLocalRandom.current().nextLong();
    private transient volatile @Nullable TripleProducts products;

    private ChaosBasis(Distribution[] inputs, int[] degrees, double q, double budget) {
        distributions = List.of(inputs);
        terms = new Terms(degrees, q, budget);
        recurrences = new Recurrence[inputs.length];
        Arrays.setAll(recurrences, i -> new Recurrence(inputs[i].family(), degrees[i]));
    }

    /** Returns the terms whose degrees sum to at most {@code degree}. There are C(degree + inputs, inputs). */
    public static ChaosBasis totalDegree(int degree, Distribution... inputs) {
        return hyperbolic(degree, 1, inputs);
    }

    /**
     * Returns the terms with (Σ degree^q)^(1/q) at most {@code degree} (Blatman and Sudret 2011). As q falls from 1
     * towards 0, interactions drop out and each input's own terms stay. It is at least 0.01.
     */
    public static ChaosBasis hyperbolic(int degree, double q, Distribution... inputs) {
        if (!(q >= 0.01 && q <= 1)) {
            throw Checks.bad("q", q, "from 0.01 to 1");
        }
        return new ChaosBasis(inputs, alike(degree, inputs), q, Math.pow(degree, q) * (1 + 1e-12));
    }

    /** Returns the terms up to {@code degree} in every input. There are (degree + 1)^inputs. */
    public static ChaosBasis tensor(int degree, Distribution... inputs) {
        return tensor(alike(degree, inputs), inputs);
    }

    /** Returns the terms up to each input's own degree. */
    public static ChaosBasis tensor(int[] degrees, Distribution... inputs) {
        Checks.length("degrees", Checks.present("degrees", degrees).length, count(inputs));
        int[] caps = degrees.clone();
        for (int i = 0; i < caps.length; i++) {
            Checks.between("degrees[" + i + "]", caps[i], 0, PolynomialFamily.MAX_DEGREE);
        }
        return new ChaosBasis(inputs, caps, 1, Double.POSITIVE_INFINITY);
    }

    /** Returns the number of inputs. */
    public int dimension() {
        return distributions.size();
    }

    /** Returns the number of terms. */
    public int size() {
        return terms.size();
    }

    /** Returns the highest total degree of a term. */
    public int degree() {
        return terms.totalDegree[size() - 1];
    }

    /** Returns a term's degree in each input. */
    public int[] degrees(int term) {
        int[] degrees = new int[dimension()];
        for (int t = Checks.index("term", term, size()); t > 0; t = terms.parent[t]) {
            degrees[terms.input[t]] = terms.degree[t];
        }
        return degrees;
    }

    /** Returns the inputs' distributions. */
    public List<Distribution> distributions() {
        return distributions;
    }

    /**
     * Returns an input as a random quantity. It is exact from degree 1 for a normal, uniform, gamma or beta input on
     * its own family; any other is projected with a Gauss rule of 200 points.
     */
    public RandomScalar input(int index) {
        Distribution input = distributions.get(Checks.index("index", index, dimension()));
        if (!input.isAffine()) {
            int[] points = new int[dimension()];
            Arrays.setAll(points, i -> i == index ? PolynomialFamily.MAX_POINTS : 1);
            return ChaosProjection.tensorPerInput(points).compute(this, x -> x[index]);
        }
        int linear = terms.child(0, index, 1);
        double[] series = new double[Math.max(linear, 0) + 1];
        series[series.length - 1] = input.sd();
        series[0] = input.mean();
        return new RandomScalar(this, Series.finished(series));
    }

    /** Returns a constant as a random quantity. */
    public RandomScalar constant(double value) {
        return new RandomScalar(this, Series.constant(Checks.finite("value", value)));
    }

    /**
     * Returns independent draws of the inputs as {@code [draw][input]}; at most 5e7 numbers. With the same seed, {@code
     * sample} of any quantity on this basis gives its values at these draws.
     */
    public double[][] sample(int count, long seed) {
        double[][] draws = new double[checkRoom(count, dimension())][];
        Random random = Seeds.random(seed);
        for (int s = 0; s < count; s++) {
            double[] z = draw(random);
            Arrays.setAll(z, i -> distributions.get(i).value(z[i]));
            draws[s] = z;
        }
        return draws;
    }

    double[] draw(Random random) {
        double[] z = new double[dimension()];
        Arrays.setAll(z, i -> distributions.get(i).family().draw(random));
        return z;
    }

    /** The standardised variables at values of the inputs. */
    double[] standardised(String name, double[] inputs) {
        double[] z = new double[Checks.vector(name, inputs, dimension()).length];
        for (int i = 0; i < z.length; i++) {
            z[i] = distributions.get(i).standardised(inputs[i]);
            if (Double.isNaN(z[i])) {
                throw Checks.bad(name + "[" + i + "]", inputs[i], "possible under " + distributions.get(i));
            }
        }
        return z;
    }

    TripleProducts products() {
        TripleProducts made = products;
        if (made == null) {
            made = new TripleProducts(this);
            products = made;
        }
        return made;
    }

    void checkSame(String name, ChaosBasis other) {
        if (!equals(other)) {
            throw new IllegalArgumentException(name + " is on another basis: make all quantities from one ChaosBasis");
        }
    }

    static int checkRoom(int rows, int columns) {
        if ((long) Checks.atLeast("count", rows, 0) * columns > MAX_NUMBERS) {
            throw Checks.bad(
                    "the size of a table of " + rows + " x " + columns,
                    (long) rows * columns,
                    "at most " + MAX_NUMBERS);
        }
        return rows;
    }

    private static int[] alike(int degree, Distribution[] inputs) {
        int[] degrees = new int[count(inputs)];
        Arrays.fill(degrees, Checks.between("degree", degree, 0, PolynomialFamily.MAX_DEGREE));
        return degrees;
    }

    private static int count(Distribution[] inputs) {
        Checks.between("the number of inputs", Checks.present("inputs", inputs).length, 1, MAX_INPUTS);
        for (int i = 0; i < inputs.length; i++) {
            Checks.present("inputs[" + i + "]", inputs[i]);
        }
        return inputs.length;
    }

    /** A basis equals itself and its serialized copies. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ChaosBasis that && identity == that.identity;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(identity);
    }

    @Override
    public String toString() {
        return Text.describe(
                "ChaosBasis",
                "inputs",
                dimension() <= 4 ? distributions : dimension(),
                "degree",
                degree(),
                "terms",
                size());
    }
}
