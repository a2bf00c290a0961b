package dev.discern.optics;

import dev.discern.linalg.internal.Checks;
import dev.discern.linalg.internal.Text;
import dev.discern.tracking.detect.Correlator;
import java.util.Arrays;

/**
 * The multichannel space-integrating correlator of Casasent and Song (1988, Fig. 8). A signal travels through a cell
 * that is imaged onto a mask with a row for each reference. A lens integrates each row's light, so each clock gives one
 * lag of every correlation. Signs travel as the light's phase, and are recovered by heterodyne detection.
 *
 * <p>A reference that is longer than the cell or the mask, or more references than the mask has rows, take several
 * passes, which the host adds. A call may return 2²⁵ values, and simulating it costs samples × references × their
 * length × carriers. Immutable and thread-safe.
 */
public final class SpaceIntegratingCorrelator implements Correlator {
    private static final long serialVersionUID = 1L;

    private final OpticalHardware hardware;

    private SpaceIntegratingCorrelator(OpticalHardware hardware) {
        this.hardware = hardware;
    }

    /** Returns the correlator built from one laser diode, a cell, a mask, lenses and detectors. */
    public static SpaceIntegratingCorrelator of(OpticalHardware hardware) {
        return new SpaceIntegratingCorrelator(Checks.present("hardware", hardware));
    }

    @Override
    public double[][] correlate(double[] signal, double[]... references) {
        double[][] rows = Signals.emptyRows(signal, references);
        double[][][] sets =
                Arrays.stream(references).map(each -> new double[][] {each}).toArray(double[][][]::new);
        new HeterodyneChannels(hardware, new double[][] {signal}, sets).correlateInto(rows);
        return rows;
    }

    /**
     * Correlates several signals at once, each on its own carrier frequency and with its own reference. Only equal
     * carriers reach a detector, so it reports the sum of its set's correlations. The carriers share the bandwidth, so
     * a clock lasts as many samples as there are carriers.
     *
     * @param signals {@code [carrier][sample]}, all of one length, such as an image's projections
     * @param references {@code [set][carrier][sample]}, of one length within a set
     * @return a row for each set, indexed as by {@link #correlate}
     */
    public double[][] correlateMultiplexed(double[][] signals, double[][][] references) {
        int most = HeterodyneChannels.capacity(hardware);
        Checks.between("the number of signals", Checks.present("signals", signals).length, 1, most);
        Checks.points("signals", signals, Signals.check("signals[0]", signals[0]).length);
        double[][] firsts = new double[Checks.present("references", references).length][];
        long values = (long) signals.length * signals[0].length;
        for (int r = 0; r < firsts.length; r++) {
            String name = "references[" + r + "]";
            Checks.length(name, Checks.present(name, references[r]).length, signals.length);
            firsts[r] = Signals.check(name + "[0]", references[r][0]);
            Checks.points(name, references[r], firsts[r].length);
            values += (long) signals.length * firsts[r].length;
        }
        Signals.checkSize(values);
        double[][] rows = Signals.emptyRows(signals[0], firsts);
        new HeterodyneChannels(hardware, signals, references).correlateInto(rows);
        return rows;
    }

    @Override
    public String toString() {
        return Text.describe("SpaceIntegratingCorrelator", "hardware", hardware);
    }
}
