package dev.discern.tracking.detect;

import java.io.Serializable;

/**
 * Correlates one signal with a bank of references: the step that a multichannel acousto-optic processor does. The
 * correlation is bipolar, so that signs are kept, and linear, so that nothing wraps round. Implementations are
 * immutable and thread-safe, and neither change nor keep their arguments.
 */
@FunctionalInterface
public interface Correlator extends Serializable {
    /**
     * Returns a row for each reference. For a signal of n values and a reference of m, the row has n + m − 1, and its
     * entry k is Σⱼ signal[j + k − (m − 1)] · reference[j], with the signal taken as 0 beyond its ends. So entry k
     * belongs to the lag k − (m − 1), the place in the signal at which the reference starts.
     *
     * @param signal at least one finite value
     * @param references any number of references, each of at least one finite value
     */
    double[][] correlate(double[] signal, double[]... references);

    /**
     * Returns the correlator that is exact but for rounding. It sums directly, in n · m steps, or where that is slower
     * by FFT, in about (n + m) log(n + m). A row has at most 2²⁵ values.
     */
    static Correlator digital() {
        return DigitalCorrelator.INSTANCE;
    }
}
