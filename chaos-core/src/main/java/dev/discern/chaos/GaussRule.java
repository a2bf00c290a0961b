package dev.discern.chaos;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * A Gauss rule for the standardised variable of a {@link PolynomialFamily}. The nodes are the eigenvalues of the
 * recurrence's matrix (Golub and Welsch 1969), refined by Newton's method. Each weight is 1 / Σ p(k)² at its node, so
 * that tiny weights keep their relative accuracy. The cost is cubic in the points.
 */
public final class GaussRule implements Serializable {
    private static final long serialVersionUID = 1L;

    final double[] nodes;
    // The outermost weights of a long Laguerre rule underflow; their roots do not.
    final double[] rootWeights;

    GaussRule(PolynomialFamily family, int points) {
        var recurrence = new Recurrence(family, points);
        nodes = points == 1
                ? new double[] {recurrence.a[0]}
                : new EigenDecomposition(
                                Arrays.copyOf(recurrence.a, points), Arrays.copyOfRange(recurrence.b, 1, points))
                        .getRealEigenvalues();
        Arrays.sort(nodes);
        for (int j = 0; j < points; j++) {
            nodes[j] -= recurrence.newtonStep(nodes[j]);
            nodes[j] -= recurrence.newtonStep(nodes[j]);
        }
        for (int j = 0; family.isSymmetric() && 2 * j < points; j++) {
            nodes[points - 1 - j] = 2 * j + 1 == points ? 0 : -nodes[j];
        }
        rootWeights = new double[points];
        double[] values = new double[points + 1];
        for (int j = 0; j < points; j++) {
            recurrence.values(nodes[j], values);
            values[points] = 0;
            rootWeights[j] = 1 / Series.norm(values, 0);
        }
    }

    /** Returns the nodes, ascending. */
    public double[] nodes() {
        return nodes.clone();
    }

    /** Returns the weights, which sum to 1. One that is too small for a double is 0. */
    public double[] weights() {
        return Arrays.stream(rootWeights).map(root -> root * root).toArray();
    }

    /** Returns the rule's value for E[f(z)]. */
    public double mean(DoubleUnaryOperator function) {
        Checks.present("function", function);
        return IntStream.range(0, nodes.length)
                .mapToDouble(j -> function.applyAsDouble(nodes[j]) * rootWeights[j] * rootWeights[j])
                .sum();
    }

    @Override
    public String toString() {
        return Text.describe("GaussRule", "nodes", nodes);
    }
}
