package dev.discern.chaos;

import java.util.Arrays;

/** A Gauss rule for one input of a basis, with the matrix that turns values at its nodes into coefficients. */
final class AxisRule {
    final int input;
    final double[] standardised;
    final double[] values;
    /** How many coefficients it gives: no more than it has nodes, or than the basis wants. */
    final int kept;

    final double[] transform;

    AxisRule(ChaosBasis basis, int input, int points) {
        this.input = input;
        Distribution distribution = basis.distributions().get(input);
        GaussRule rule = distribution.family().gaussRule(points);
        standardised = rule.nodes;
        values = new double[points];
        kept = Math.min(points, basis.terms.highest[input] + 1);
        transform = new double[kept * points];
        double[] polynomials = new double[basis.terms.highest[input] + 1];
        for (int j = 0; j < points; j++) {
            values[j] = distribution.value(standardised[j]);
            basis.recurrences[input].values(standardised[j], polynomials);
            for (int k = 0; k < kept; k++) {
                transform[k * points + j] = polynomials[k] * rule.rootWeights[j] * rule.rootWeights[j];
            }
        }
    }

    /** Every input's rule of one point. */
    static AxisRule[] centres(ChaosBasis basis) {
        AxisRule[] centres = new AxisRule[basis.dimension()];
        Arrays.setAll(centres, i -> new AxisRule(basis, i, 1));
        return centres;
    }

    double node(int j, boolean standard) {
        return standard ? standardised[j] : values[j];
    }
}
