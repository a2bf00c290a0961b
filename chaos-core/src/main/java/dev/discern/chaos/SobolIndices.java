package dev.discern.chaos;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The inputs' shares of a quantity's variance, summed from its squared coefficients (Sudret 2008).
 *
 * <p>Every index is NaN when the variance is rounding noise: when the SD is at most 1e-14 · √terms times the quantity's
 * root mean square, or that of the operands of the sum that made it.
 */
public final class SobolIndices implements Serializable {
    private static final long serialVersionUID = 1L;

    private final RandomScalar quantity;
    private final double[] firstOrder;
    private final double[] total;

    SobolIndices(RandomScalar quantity) {
        this.quantity = quantity;
        firstOrder = new double[quantity.basis().dimension()];
        total = new double[firstOrder.length];
        if (quantity.varies()) {
            quantity.basis().terms.addSquares(quantity.series, quantity.sd(), firstOrder, total);
        } else {
            Arrays.fill(firstOrder, Double.NaN);
            Arrays.fill(total, Double.NaN);
        }
    }

    /** Returns the share that each input causes alone. */
    public double[] firstOrder() {
        return firstOrder.clone();
    }

    /** Returns the share that an input causes alone: Var E[y | input] / Var y. */
    public double firstOrder(int input) {
        return firstOrder[Checks.index("input", input, total.length)];
    }

    /** Returns the share in which each input has a part. */
    public double[] total() {
        return total.clone();
    }

    /** Returns the share in which an input has a part: E Var[y | the others] / Var y. */
    public double total(int input) {
        return total[Checks.index("input", input, total.length)];
    }

    /** Returns the share of the terms in exactly these inputs; for two, their second-order index. */
    public double interaction(int... inputs) {
        Checks.atLeast("the number of inputs", Checks.present("inputs", inputs).length, 1);
        var wanted = new BitSet();
        for (int input : inputs) {
            wanted.set(Checks.index("input", input, total.length));
        }
        Terms terms = quantity.basis().terms;
        double[] chosen = new double[quantity.series.length];
        for (int term = 1; term < chosen.length; term++) {
            var present = new BitSet();
            for (int t = term; t > 0; t = terms.parent[t]) {
                present.set(terms.input[t]);
            }
            chosen[term] = present.equals(wanted) ? quantity.series[term] : 0;
        }
        return quantity.varies() ? Math.pow(Series.norm(chosen, 1) / quantity.sd(), 2) : Double.NaN;
    }

    @Override
    public String toString() {
        return Text.describe("SobolIndices", "firstOrder", firstOrder, "total", total);
    }
}
