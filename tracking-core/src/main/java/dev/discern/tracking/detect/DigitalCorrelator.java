package dev.discern.tracking.detect;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Kernels;
import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * A correlation is a convolution with the reversed reference. The direct form adds one scaled copy of the signal for
 * each value of the reference that is not 0; the other multiplies spectra, and transforms the signal once for the bank.
 */
enum DigitalCorrelator implements Correlator {
    INSTANCE;

    static final int MAX_VALUES = 1 << 25;

    /** The direct form's multiplications that take as long as one of the transforms' N log₂ N steps. */
    private static final int FFT_COST = 12;

    @Override
    public double[][] correlate(double[] signal, double[]... references) {
        Checks.atLeast("the length of signal", Checks.finite("signal", signal).length, 1);
        int longest = 1;
        for (int r = 0; r < Checks.present("references", references).length; r++) {
            String name = "references[" + r + "]";
            int length = Checks.finite(name, references[r]).length;
            longest = Math.max(longest, Checks.atLeast("the length of " + name, length, 1));
        }
        int size = Integer.highestOneBit(2 * checkSize((long) signal.length + longest - 1) - 1);
        double fftCost = (double) FFT_COST * size * (1 + Integer.numberOfTrailingZeros(size));
        double[][] spectrum = null;
        double[][] rows = new double[references.length][];
        for (int r = 0; r < rows.length; r++) {
            if ((double) signal.length * taps(references[r]) <= fftCost) {
                rows[r] = direct(signal, references[r]);
            } else {
                spectrum = spectrum == null ? spectrum(signal, size) : spectrum;
                rows[r] = bySpectra(spectrum, signal.length, references[r]);
            }
            Checks.noOverflow("the correlation", rows[r]);
        }
        return rows;
    }

    static int checkSize(long values) {
        if (values > MAX_VALUES) {
            throw Checks.bad("the size of the correlation", values, "at most " + MAX_VALUES + ": work in parts");
        }
        return (int) values;
    }

    /** Calls any correlator, and refuses an answer that breaks the contract. */
    static double[][] checked(Correlator correlator, double[] signal, double[]... references) {
        double[][] rows = Checks.present("the correlator's answer", correlator.correlate(signal, references));
        Checks.length("the correlator's answer", rows.length, references.length);
        for (int r = 0; r < rows.length; r++) {
            Checks.vector("a row of the correlator's answer", rows[r], signal.length + references[r].length - 1);
        }
        return rows;
    }

    private static int taps(double[] reference) {
        int taps = 0;
        for (double value : reference) {
            taps += value == 0 ? 0 : 1;
        }
        return taps;
    }

    private static double[] direct(double[] signal, double[] reference) {
        double[] row = new double[signal.length + reference.length - 1];
        for (int j = 0; j < reference.length; j++) {
            if (reference[j] != 0) {
                Kernels.BEST.addScaled(reference[j], signal, 0, row, reference.length - 1 - j, signal.length);
            }
        }
        return row;
    }

    private static double[] bySpectra(double[][] signal, int length, double[] reference) {
        double[] reversed = new double[reference.length];
        Arrays.setAll(reversed, j -> reference[reference.length - 1 - j]);
        double[][] product = spectrum(reversed, signal[0].length);
        for (int k = 0; k < signal[0].length; k++) {
            double real = signal[0][k] * product[0][k] - signal[1][k] * product[1][k];
            product[1][k] = signal[0][k] * product[1][k] + signal[1][k] * product[0][k];
            product[0][k] = real;
        }
        FastFourierTransformer.transformInPlace(product, DftNormalization.STANDARD, TransformType.INVERSE);
        return Arrays.copyOf(product[0], length + reference.length - 1);
    }

    private static double[][] spectrum(double[] values, int size) {
        double[][] parts = {Arrays.copyOf(values, size), new double[size]};
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        return parts;
    }

    @Override
    public String toString() {
        return "Correlator[digital]";
    }
}
