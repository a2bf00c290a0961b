package dev.discern.apen;

import dev.discern.linalg.internal.Text;
import java.io.Serializable;
import java.util.Arrays;

/** The entropies of a recording over time and r, from {@link SlidingEntropy#surface}. Immutable. */
public final class EntropySurface implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] tolerances;
    private final EntropyTrace[] traces;

    EntropySurface(double[] tolerances, EntropyTrace[] traces) {
        this.tolerances = tolerances;
        this.traces = traces;
    }

    /** Returns the values of r, as they were given. */
    public double[] tolerances() {
        return tolerances.clone();
    }

    /** Returns the number of samples seen at the end of each window. */
    public int[] samples() {
        return traces[0].samples();
    }

    /** Returns ApEn as {@code [tolerance][window]}. */
    public double[][] apen() {
        return Arrays.stream(traces).map(EntropyTrace::apen).toArray(double[][]::new);
    }

    /** Returns SampEn as {@code [tolerance][window]}. */
    public double[][] sampen() {
        return Arrays.stream(traces).map(EntropyTrace::sampen).toArray(double[][]::new);
    }

    /** Returns the rate of change of ApEn as {@code [tolerance][window]}. */
    public double[][] rate() {
        return Arrays.stream(traces).map(EntropyTrace::rate).toArray(double[][]::new);
    }

    @Override
    public String toString() {
        return Text.describe("EntropySurface", "windows", traces[0].size(), "tolerances", tolerances);
    }
}
